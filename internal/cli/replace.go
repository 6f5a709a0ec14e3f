package cli

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// draftPrefix starts the name that an output has until it is whole.
const draftPrefix = ".millrace-"

// replaceFile puts the content in a draft, whose name has a prefix, and only then
// gives that the path. It follows links, and keeps an older file's permissions.
func replaceFile(ctx context.Context, path, prefix string, content func(io.Writer) error) error {
	path = followLinks(path)
	draft := filepath.Join(filepath.Dir(path), prefix+rand.Text())
	old, _ := os.Stat(path)
	if old != nil && !old.Mode().IsRegular() { // a pipe or a device must not be replaced
		draft = path
	} else {
		defer os.Remove(draft)
	}
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	if old != nil && draft != path {
		file.Chmod(old.Mode().Perm()) // not every file system has permissions
	}
	err = untilDone(ctx, func() error { return content(file) })
	if draft == path {
		return cmp.Or(err, file.Close())
	}
	if err := cmp.Or(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(draft, path)
}

// checkReplace returns what would stop replaceFile from starting. It leaves nothing behind.
func checkReplace(path string) error {
	path = followLinks(path)
	old, err := os.Lstat(path)
	switch {
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return err
	case err == nil && old.IsDir():
		return errors.New("it is a folder")
	case err == nil && !old.Mode().IsRegular(): // to open a pipe would disturb its reader
		return nil
	}
	draft, err := os.CreateTemp(filepath.Dir(path), draftPrefix)
	if err != nil {
		return err
	}
	return cmp.Or(draft.Close(), os.Remove(draft.Name()))
}

func followLinks(path string) string {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	return path
}
