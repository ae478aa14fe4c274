// SPDX-License-Identifier: GPL-2.0-only
/* A display's chips and pins. The driver's own tree/ reads and judges them; this sorts them. */

#include <ctype.h>

#include "wiring/kernel.h"
#include "wiring/wiring.h"

#include "tree/chip.h"
#include "tree/display.h"

const char * const pin_roles[PIN_ROLES] = {
	"data", "strobe", "select", "phase", "blank", "enable"
};

static struct refusal refusal;

/* The driver logs this. Only the kernel can print a %pfw, so the cause ends before one. */
int bcd_refuse(struct bcd_node node, const char *property, const char *format, ...)
{
	const char *end = strstr(format, "%pfw") ?: strchr(format, '\0');
	va_list values;

	va_start(values, format);
	refusal.node = node.fwnode;
	refusal.property = property;
	refusal.cause = vtext(text("%.*s", (int)(end - format), format), values);
	va_end(values);

	return -EINVAL;
}

bool wiring_is_header(struct node *controller)
{
	static const char * const headers[] = {
		"brcm,bcm2835-gpio", "brcm,bcm2711-gpio", "raspberrypi,rp1-gpio", NULL
	};

	return match_string(headers, -1, node_string(controller, "compatible", 0) ?: "") >= 0;
}

/* Return: whether the entry is a line. In it the flags come last, after the line and any bank. */
bool wiring_read_pin(struct pin *pin, struct node *node, const char *property, int entry)
{
	struct fwnode_reference_args reference;
	int line;

	*pin = (struct pin){ .node = node, .property = property, .entry = entry };
	if (fwnode_property_get_reference_args(node, property, "#gpio-cells", 0, entry, &reference))
		return false;

	line = reference.nargs > 1 ? reference.nargs - 2 : 0;
	pin->controller = reference.fwnode;
	pin->controller_name = pin->controller->name;
	if (line)
		pin->controller_name = text("%s bank %u", pin->controller->name,
					    (unsigned int)reference.args[0]);
	pin->on_header = wiring_is_header(pin->controller);
	pin->line = reference.args[line];
	pin->active_low = reference.args[line + 1] & GPIO_ACTIVE_LOW;

	return true;
}

static void take_lines(struct pins *pins, const struct bcd_gpios *lines)
{
	/* Empty entries at the end do not count. */
	for (unsigned int i = 0; lines && i < lines->entries && i < MAX_POSITIONS; i++)
		if (wiring_read_pin(&pins->pin[i], lines->node.fwnode, lines->property, i))
			pins->count = i + 1;
}

/* Return: the name that is printed on a node's chip, or NULL */
const char *wiring_part(struct node *node)
{
	const char *comma = strchr(node_string(node, "compatible", 0) ?: "", ',');
	char *part = comma ? text("%s", comma + 1) : NULL;

	for (char *letter = part; letter && *letter; letter++)
		*letter = toupper((unsigned char)*letter);

	return part;
}

static void take_outputs(struct chip *chip, const struct bcd_chip *from)
{
	static const char * const functions[] = {
		[BCD_POINT] = "point", [BCD_COLON] = "colon", [BCD_ONE] = "one",
		[BCD_MINUS] = "minus", [BCD_BACKPLANE] = "backplane",
	};

	for (unsigned int i = 0; from->outputs && i < from->output_count; i++) {
		struct output *output = &chip->outputs[chip->output_count];

		if (from->outputs[i].function == BCD_SPARE)
			continue;

		chip->output_count++;
		output->index = i;
		output->function = functions[from->outputs[i].function];
		for (int position = 0; position < MAX_POSITIONS; position++)
			if (from->outputs[i].positions & BIT(position))
				output->positions[output->position_count++] = position;
	}
}

static void take_chip(struct chip *chip, const struct bcd_chip *from, const struct bcd_gpios *bus)
{
	chip->node = from->node.fwnode;
	chip->part = from->part ? wiring_part(chip->node) : NULL;
	chip->position = from->part && from->part->segments ? (int)from->position : -1;
	take_lines(&chip->pins[ROLE_DATA], from->data == bus ? NULL : from->data);
	take_lines(&chip->pins[ROLE_STROBE], from->strobe);
	take_lines(&chip->pins[ROLE_SELECT], from->select);
	take_outputs(chip, from);
}

/* The overlay bcd-cd4054 has a node for each segment, and leaves open which chip it is on. */
static bool is_lone_driver(const struct chip *chip)
{
	return chip->part && chip->position < 0 && chip->pins[ROLE_DATA].count == 1 &&
	       !chip->pins[ROLE_STROBE].count && chip->output_count == 1 &&
	       !chip->outputs[0].index && !node_property(chip->node, "gpio-controller");
}

/* The sign comes first; a half digit, its point and its colon follow in that order. */
static int place_on_face(const struct output *output)
{
	if (!output->position_count)
		return 0;

	return 1 + 3 * output->positions[0] + !strcmp(output->function, "point") +
	       2 * !strcmp(output->function, "colon");
}

/* Decoders go from left to right, then other nodes by name, then lone drivers as on the face. */
static int compare_chips(const void *one, const void *other)
{
	const struct chip *a = one, *b = other;

	if (a->position != b->position)
		return (unsigned int)a->position < (unsigned int)b->position ? -1 : 1;
	if (is_lone_driver(a) != is_lone_driver(b))
		return is_lone_driver(a) ? 1 : -1;

	return (is_lone_driver(a) ? place_on_face(a->outputs) - place_on_face(b->outputs) : 0) ?:
	       strverscmp(a->node->name, b->node->name);
}

/* Each CD4054B takes four of them, from IN1 on, as in the manual. */
static void pack_lone_drivers(struct wiring *wiring)
{
	int first = 0, count;

	while (first < wiring->chip_count && !is_lone_driver(&wiring->chips[first]))
		first++;
	count = wiring->chip_count - first;

	for (int i = 0; i < count; i++) {
		struct chip *chip = &wiring->chips[first + i / CD4054_DRIVERS];
		const struct chip *lone = &wiring->chips[first + i];
		int driver = i % CD4054_DRIVERS;

		if (!driver)
			chip->node = lone->node;
		chip->pins[ROLE_DATA].pin[driver] = lone->pins[ROLE_DATA].pin[0];
		chip->pins[ROLE_DATA].count = driver + 1;
		chip->outputs[driver] = lone->outputs[0];
		chip->outputs[driver].index = driver;
		chip->output_count = driver + 1;
	}
	wiring->chip_count = first + (count + CD4054_DRIVERS - 1) / CD4054_DRIVERS;
}

/* Return: VDD, or 0 if the tree does not fix it */
static int read_microvolts(struct node *display)
{
	struct node *supply = node_referred(display, "vdd-supply");
	u32 least = node_cell(supply, "regulator-min-microvolt", 0);

	return least == node_cell(supply, "regulator-max-microvolt", 0) ? least : 0;
}

void wiring_read(struct wiring *wiring, struct node *display)
{
	struct device device = { display };
	struct bcd_wiring read = { };
	const struct bcd_chip *chip;
	bool bus_in_use;

	refusal = (struct refusal){ };
	bus_in_use = bcd_wiring_read(&read, &device, read_microvolts(display));

	*wiring = (struct wiring){
		.node = display,
		.refusal = refusal,
		.type = bcd_type_names[read.type],
		.lacks_phase = !refusal.cause && read.lacks_phase,
		.positions = fls(read.claimed),
		.chips = allocate(read.chip_count * sizeof(*wiring->chips)),
	};
	for (int position = 0; position < wiring->positions; position++)
		if (!read.layout.font[position])
			wiring->halves |= BIT(position);

	bcd_for_each_chip(chip, &read) {
		take_chip(&wiring->chips[wiring->chip_count++], chip, read.bus);
		bus_in_use |= chip->data == read.bus;
	}
	qsort(wiring->chips, wiring->chip_count, sizeof(*wiring->chips), compare_chips);
	if (!refusal.cause)
		pack_lone_drivers(wiring);

	/* An overlay that moves every chip to an expander cannot take the shared lines away. */
	take_lines(&wiring->pins[ROLE_DATA], bus_in_use ? read.bus : NULL);
	take_lines(&wiring->pins[ROLE_PHASE], read.phase);
	take_lines(&wiring->pins[ROLE_BLANK], read.blank);
	take_lines(&wiring->pins[ROLE_ENABLE], read.enable);
}

/* Return: the chip's own data lines, or else the shared ones */
const struct pins *wiring_inputs(const struct wiring *wiring, const struct chip *chip)
{
	return chip->pins[ROLE_DATA].count ? &chip->pins[ROLE_DATA] : &wiring->pins[ROLE_DATA];
}

/* Return: what the driver has against a PWM's period, or NULL */
const char *wiring_judge_period(uint32_t nanoseconds)
{
	const u32 shortest = NSEC_PER_SEC / BCD_MAX_PHASE_HZ;
	const u32 longest = NSEC_PER_SEC / BCD_MIN_PHASE_HZ + 1;

	if (nanoseconds >= shortest && nanoseconds <= longest)
		return NULL;

	return text("the period is %u ns; expected %u to %u", nanoseconds, shortest, longest);
}
