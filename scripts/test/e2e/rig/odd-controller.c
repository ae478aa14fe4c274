// SPDX-License-Identifier: GPL-2.0-only
/*
 * While it is loaded, the SoC's GPIO controller has the habits of other controllers and
 * boards. Unlike QEMU's own, it never moves a pin that has another function.
 */

#include <linux/completion.h>
#include <linux/err.h>
#include <linux/gpio/driver.h>
#include <linux/irqflags.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/preempt.h>
#include <linux/spinlock.h>

#include "pin-tap.h"

static unsigned int read_ns;
module_param(read_ns, uint, 0644);
MODULE_PARM_DESC(read_ns, "A read takes this much longer, as over a Pi 5's PCIe");

static int reads_as = -1;
module_param(reads_as, int, 0644);
MODULE_PARM_DESC(reads_as, "Every output reads as this: the controller cannot see them");

static int shorted_pin = -1;
module_param(shorted_pin, int, 0644);
MODULE_PARM_DESC(shorted_pin, "From its next write on, this pin stays at shorted_to");

static bool shorted_to;
module_param(shorted_to, bool, 0644);

static int input_pin = -1;
module_param(input_pin, int, 0644);
MODULE_PARM_DESC(input_pin, "This pin cannot be made an output, as when it is an interrupt");

static unsigned int turns, atomic_turns;
module_param(turns, uint, 0444);
MODULE_PARM_DESC(turns, "Counts changes of direction, which sleep on some controllers");
module_param(atomic_turns, uint, 0444);
MODULE_PARM_DESC(atomic_turns, "Counts those that were made where nothing may sleep");

static bool locked;
module_param(locked, bool, 0444);
MODULE_PARM_DESC(locked, "A thread on the last core holds the controller's spinlock for good");

static struct gpio_chip *chip, below;
static DEFINE_SPINLOCK(controller_lock);
static DECLARE_COMPLETION(lock_held);

static int odd_set(struct gpio_chip *gc, unsigned int pin, int value)
{
	if (locked) {
		spin_lock(&controller_lock);
		spin_unlock(&controller_lock);
	}

	if (pin_tap_fails(pin))
		return -EIO;
	if (below.get_direction(gc, pin) != GPIO_LINE_DIRECTION_OUT)
		return 0;
	if (pin == shorted_pin)
		value = shorted_to;
	below.set(gc, pin, value);

	return 0;
}

static void odd_set_void(struct gpio_chip *gc, unsigned int pin, int value)
{
	odd_set(gc, pin, value);
}

static int odd_get(struct gpio_chip *gc, unsigned int pin)
{
	int level = below.get(gc, pin);

	pin_tap_dawdle(read_ns);

	return reads_as >= 0 ? reads_as : level;
}

static void count_turn(void)
{
	turns++;
	atomic_turns += in_interrupt() || irqs_disabled();
}

/* A resistor pulls the pin up. */
static int odd_direction_input(struct gpio_chip *gc, unsigned int pin)
{
	count_turn();
	below.set(gc, pin, 1);

	return below.direction_input(gc, pin);
}

static int odd_direction_output(struct gpio_chip *gc, unsigned int pin, int value)
{
	count_turn();
	if (pin == input_pin)
		return -EIO;

	return below.direction_output(gc, pin, pin == shorted_pin ? shorted_to : value);
}

static int hold_lock(void *unused)
{
	spin_lock(&controller_lock);
	complete(&lock_held);
	while (!kthread_should_stop())
		cpu_relax();
	spin_unlock(&controller_lock);

	return 0;
}

static int __init odd_controller_init(void)
{
	struct task_struct *holder;

	if (locked) {
		holder = kthread_run_on_cpu(hold_lock, NULL, num_online_cpus() - 1, "holder/%u");
		if (IS_ERR(holder))
			return PTR_ERR(holder);
		wait_for_completion(&lock_held);
		__module_get(THIS_MODULE);
	}

	chip = pin_tap_chip();
	below = *chip;
	chip->set = PIN_TAP_SETTER(chip, odd_set, odd_set_void);
	PIN_TAP_SET_RV(chip, odd_set);
	chip->get = odd_get;
	chip->direction_input = odd_direction_input;
	chip->direction_output = odd_direction_output;

	return 0;
}
module_init(odd_controller_init);

/* No line may be in use. */
static void __exit odd_controller_exit(void)
{
	chip->set = below.set;
	PIN_TAP_SET_RV(chip, below.set_rv);
	chip->get = below.get;
	chip->direction_input = below.direction_input;
	chip->direction_output = below.direction_output;
}
module_exit(odd_controller_exit);

MODULE_DESCRIPTION("Slow, blind and faulty GPIO controllers, for tests");
MODULE_LICENSE("GPL");
