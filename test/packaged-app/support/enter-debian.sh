#!/bin/sh
# enter-debian.sh FOLDER with|without COMMAND…: runs a command in that Debian, with or without user namespaces.
set -eu
# A mount namespace of its own hides these mounts from the machine, and takes them with it when the command ends.
[ "$1" = --unshared ] || exec unshare --mount --propagation private sh "$0" --unshared "$@"
folder=$2 namespaces=$3
shift 3
mount --bind "$folder" "$folder"
cd "$folder"
mount -t proc proc proc
mount -t sysfs -o ro sysfs sys
mount -t tmpfs tmpfs dev/shm

# The kernel gives no user namespace to a process in a chroot, but it does after pivot_root.
if [ "$namespaces" = without ]; then exec chroot . "$@"; fi
pivot_root . mnt
umount --lazy /mnt
exec "$@"
