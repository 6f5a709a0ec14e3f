// Package self starts the running program again, as a child, and measures and tunes the running process.
package self

import (
	"io"
	"os"
	"os/exec"
	"runtime/metrics"
)

// Start starts the program with one argument, and with pipes to its standard input and from its standard output.
func Start(argument string, stderr io.Writer) (child *exec.Cmd, in io.WriteCloser, out io.Reader, err error) {
	path, err := program()
	if err != nil {
		return nil, nil, nil, err
	}
	child = exec.Command(path, argument)
	child.Args[0] = os.Args[0]
	child.Stderr = stderr
	in, err = child.StdinPipe()
	if err != nil {
		return nil, nil, nil, err
	}
	out, err = child.StdoutPipe()
	if err != nil {
		in.Close()
		return nil, nil, nil, err
	}
	return child, in, out, child.Start()
}

// program returns a path of the running program. Linux has one that holds even after an upgrade replaces the file.
func program() (string, error) {
	const running = "/proc/self/exe"
	if _, err := os.Stat(running); err == nil {
		return running, nil
	}
	if path, err := os.Executable(); err == nil {
		return path, nil
	}
	return exec.LookPath(os.Args[0])
}

// Memory returns the bytes that Go holds of the system's memory.
func Memory() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() - samples[1].Value.Uint64())
}

var ballast []byte

// SetBallast makes the collector count so many more bytes as live, so that it runs less often
// while the heap is small. They are never touched, and take none of the machine's memory.
func SetBallast(size int64) {
	if int64(len(ballast)) != size {
		ballast = make([]byte, size)
	}
}
