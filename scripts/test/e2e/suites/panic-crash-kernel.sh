# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=dash disable=SC2154 # the variables are those of guest/words.sh
# A panic reaches its crash kernel, though a stopped task holds the controller's lock.
# arguments: panic=0 crashkernel=2M@0x10000000 crash_kexec_post_notifiers
# runs on: rt

panic_into_crash_kernel() {
	load-crash-kernel 0x10000000
	panic_with_lock_held
}
check "the guest goes down by a panic into a crash kernel" go_down plain 1234 1234 panic_into_crash_kernel
