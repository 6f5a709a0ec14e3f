package child

// HideProc makes this system look like one without /proc, to a pool that has no task.
func (p *Pool) HideProc(emptyDir string) {
	p.Close()
	p.procRoot = emptyDir
}
