#!/bin/sh
# enter-debian.sh FOLDER with|without COMMAND…: runs a command in that Debian, with or without user namespaces.
# It must run in a mount namespace of its own, which takes these mounts with it when the command ends.
set -eu
folder=$1 namespaces=$2
shift 2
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
