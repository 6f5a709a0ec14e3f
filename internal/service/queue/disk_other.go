//go:build !linux && !darwin && !freebsd && !windows

package queue

func measureDisk(string) disk { return unknownDisk }
