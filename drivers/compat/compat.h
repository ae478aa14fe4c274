/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Included before every file of an out-of-tree build. It gives older kernels
 * the interfaces of the newest. These are macros, so that they do not clash
 * with what a stable kernel has taken over.
 */
#ifndef _BCD_COMPAT_H
#define _BCD_COMPAT_H

#include <linux/version.h>

#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/kmsg_dump.h>
#include <linux/kthread.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pinctrl/consumer.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/workqueue.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 7, 0)
/* There was only the chip, and no reference to it. */
static inline int bcd_chip_has_fwnode(struct gpio_chip *gc, void *fwnode)
{
	return gc->fwnode == fwnode || (gc->parent && dev_fwnode(gc->parent) == fwnode);
}

#define gpio_device_find(data, match) \
	((struct gpio_device *)gpiochip_find((void *)(data), (void *)(match)))
#define gpio_device_find_by_fwnode(fwnode) gpio_device_find(fwnode, bcd_chip_has_fwnode)
#define gpiod_to_gpio_device(desc) ((struct gpio_device *)gpiod_to_chip(desc))
/* The driver only asks whether there is one. */
#define gpio_device_get_desc(gdev, line) \
	ERR_PTR((line) < ((struct gpio_chip *)(gdev))->ngpio ? 0 : -EINVAL)
/* The driver wants only its parent, which the chip has too. */
#define gpio_device_to_device(gdev) ((struct gpio_chip *)(gdev))
#define gpio_device_put(gdev) ((void)(gdev))
#elif LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0)
/* The data was not const. */
#define gpio_device_find(data, match) gpio_device_find((void *)(data), (void *)(match))
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0)
/* A match function could not sleep, and no controller yet gave a pin to two states. */
#define pinctrl_gpio_can_use_line(...) true
#endif

/* The new name of 6.8 also went into 6.6.33. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 33) || \
	(LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL == 7)
#define pwm_apply_might_sleep pwm_apply_state
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 12, 0)
/* A log dumper got only the reason, which the driver does not look at. */
#define bcd_panic_dump(dumper, ...) bcd_panic_dump(dumper, enum kmsg_dump_reason reason)
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
static inline void bcd_hrtimer_setup(struct hrtimer *timer,
				     enum hrtimer_restart (*function)(struct hrtimer *),
				     clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup bcd_hrtimer_setup

/* The name was not quoted. */
#undef MODULE_IMPORT_NS
#define MODULE_IMPORT_NS(ns) MODULE_INFO(import_ns, ns)
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 15, 0)
/* It could not report a failure, except in late releases of 6.12. */
#define gpiod_set_value(...) \
	__builtin_choose_expr(__same_type(gpiod_set_value(__VA_ARGS__), int), \
			      gpiod_set_value(__VA_ARGS__), ({ gpiod_set_value(__VA_ARGS__); 0; }))
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define system_percpu_wq system_wq
#endif

/* Before 6.14, creating a worker also started it. */
#ifndef kthread_run_worker
#define kthread_run_worker kthread_create_worker
#endif

#endif
