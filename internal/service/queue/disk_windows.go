package queue

import "golang.org/x/sys/windows"

// measureDisk describes the volume that holds a folder.
func measureDisk(dir string) disk {
	path, err := windows.UTF16PtrFromString(dir)
	if err != nil {
		return unknownDisk
	}
	var free, size uint64
	if err := windows.GetDiskFreeSpaceEx(path, &free, &size, nil); err != nil {
		return unknownDisk
	}
	return disk{size: int64(size), free: int64(free)}
}
