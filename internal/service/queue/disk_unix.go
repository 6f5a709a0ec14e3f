//go:build linux || darwin || freebsd

package queue

import "golang.org/x/sys/unix"

// measureDisk describes the file system that holds a folder.
func measureDisk(dir string) disk {
	var stat unix.Statfs_t
	if err := unix.Statfs(dir, &stat); err != nil || stat.Blocks == 0 {
		return unknownDisk
	}
	block := int64(stat.Bsize)
	return disk{size: int64(stat.Blocks) * block, free: int64(stat.Bavail) * block}
}
