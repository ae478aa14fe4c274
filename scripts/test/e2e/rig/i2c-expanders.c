// SPDX-License-Identifier: GPL-2.0-only
/*
 * Stands in for the Pi's I2C bus, with PCF8574s or MCP23017s on it from address
 * 0x20 on. They follow their datasheets, and their outputs go to pin-tap's log.
 */

#include <linux/bits.h>
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>

#include "pin-tap.h"

#define FIRST_ADDRESS	0x20
#define CHIPS		4
/* Nine clocks at 100 kHz */
#define BYTE_US		90

/* With IOCON.BANK at 0, as after power-on, port B's register follows port A's. */
enum { IODIR = 0x00, GPIO = 0x12, OLAT = 0x14, REGISTERS = 0x16 };

static bool mcp23017;
module_param(mcp23017, bool, 0444);
MODULE_PARM_DESC(mcp23017, "The chips are MCP23017s, not PCF8574s");

static char *bus = "/soc/i2c@7e804000";
module_param(bus, charp, 0444);
MODULE_PARM_DESC(bus, "The path of the bus in the device tree");

static struct expander {
	u8 port;
	u8 registers[REGISTERS];
	u8 pointer;
} expanders[CHIPS];

static void log_port(unsigned int port, u8 levels)
{
	for (unsigned int i = 0; i < 8; i++)
		pin_tap_log_expander(8 * port + i, levels & BIT(i));
}

/* A decoder's TTL input takes a pin that is no output for high. */
static u8 mcp23017_levels(const struct expander *chip, unsigned int port)
{
	return chip->registers[OLAT + port] | chip->registers[IODIR + port];
}

static void log_outputs(const struct expander *chip)
{
	unsigned int index = chip - expanders;

	if (mcp23017) {
		log_port(2 * index, mcp23017_levels(chip, 0));
		log_port(2 * index + 1, mcp23017_levels(chip, 1));
	} else {
		log_port(index, chip->port);
	}
}

static void mcp23017_transfer(struct expander *chip, u8 *byte, bool read, bool first)
{
	unsigned int port = chip->pointer & 1;
	bool is_port = chip->pointer - port == GPIO;

	if (first && !read) {
		chip->pointer = *byte % REGISTERS;
		return;
	}

	if (read)
		*byte = is_port ? mcp23017_levels(chip, port) : chip->registers[chip->pointer];
	else
		chip->registers[is_port ? OLAT + port : chip->pointer] = *byte;
	chip->pointer = (chip->pointer + 1) % REGISTERS;
}

static int transfer_message(struct i2c_msg *message)
{
	unsigned int index = message->addr - FIRST_ADDRESS;
	bool read = message->flags & I2C_M_RD;
	struct expander *chip;

	fsleep(BYTE_US);
	if (index >= CHIPS)
		return -EREMOTEIO;

	chip = &expanders[index];
	for (unsigned int i = 0; i < message->len; i++) {
		fsleep(BYTE_US);
		if (mcp23017)
			mcp23017_transfer(chip, &message->buf[i], read, !i);
		else if (read)
			message->buf[i] = chip->port;
		else
			chip->port = message->buf[i];
		log_outputs(chip);
	}

	return 0;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	int ret = 0;

	for (int i = 0; i < count && !ret; i++)
		ret = transfer_message(&messages[i]);

	return ret ?: count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static struct i2c_adapter adapter = {
	.owner = THIS_MODULE,
	.algo = &algorithm,
	.name = "expanders",
};

static int __init i2c_expanders_init(void)
{
	for (struct expander *chip = expanders; chip < expanders + CHIPS; chip++) {
		*chip = (struct expander){ .port = 0xff, .registers = { [IODIR] = 0xff, 0xff } };
		log_outputs(chip);
	}

	adapter.dev.of_node = of_find_node_by_path(bus);

	return i2c_add_adapter(&adapter);
}
module_init(i2c_expanders_init);

static void __exit i2c_expanders_exit(void)
{
	struct device_node *node = adapter.dev.of_node;

	i2c_del_adapter(&adapter);
	of_node_put(node);
}
module_exit(i2c_expanders_exit);

MODULE_DESCRIPTION("I2C bus with GPIO expanders, for tests");
MODULE_LICENSE("GPL");
