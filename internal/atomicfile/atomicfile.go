// Package atomicfile writes files whole or not at all: each is written under
// a temporary name in its own folder and renamed once it is complete.
package atomicfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

// Write replaces the file at path with what write produces, making its folder
// if need be. On an error, an earlier file stays as it was.
func Write(path string, write func(io.Writer) error) error {
	var set Set
	defer set.Discard()
	if err := set.Add(path, write); err != nil {
		return err
	}
	return set.Commit()
}

// Set is a group of files of which none appears before all are complete. The
// zero value is empty, and Add may be called from several goroutines.
type Set struct {
	mutex   sync.Mutex
	pending []pending
	folders []string // made for this set, parents first
}

type pending struct{ temporary, path string }

// Add writes the content of one file under a temporary name.
func (s *Set) Add(path string, write func(io.Writer) error) error {
	file, err := s.create(path)
	if err != nil {
		return failure(path, err)
	}
	buffer := bufio.NewWriterSize(file, 1<<16)
	if err = write(buffer); err == nil {
		err = buffer.Flush()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	return failure(path, err)
}

func (s *Set) create(path string) (*os.File, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	// Found now, this stops the set before any of its files has been renamed.
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, errors.New("a folder has that name")
	}
	folder := filepath.Dir(path)
	if err := s.makeFolder(folder); err != nil {
		return nil, err
	}
	// Unlike os.CreateTemp, this leaves the permissions to the user's umask.
	temporary := filepath.Join(folder, ".partial-"+rand.Text()[:12])
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		s.pending = append(s.pending, pending{temporary, path})
	}
	return file, err
}

func (s *Set) makeFolder(folder string) error {
	parent := filepath.Dir(folder)
	if _, err := os.Stat(folder); !errors.Is(err, fs.ErrNotExist) || parent == folder {
		return err
	}
	if err := s.makeFolder(parent); err != nil {
		return err
	}
	s.folders = append(s.folders, folder)
	return os.MkdirAll(folder, 0o777)
}

// Commit gives every file its real name.
func (s *Set) Commit() error {
	for len(s.pending) > 0 {
		next := s.pending[0]
		if err := os.Rename(next.temporary, next.path); err != nil {
			return fmt.Errorf("%w; if it is open in another program, close it", failure(next.path, err))
		}
		s.pending = s.pending[1:]
	}
	s.folders = nil
	return nil
}

// Discard removes whatever has not been committed, and the empty folders made for it.
func (s *Set) Discard() {
	for _, file := range s.pending {
		os.Remove(file.temporary)
	}
	for _, folder := range slices.Backward(s.folders) {
		os.Remove(folder)
	}
	s.pending, s.folders = nil, nil
}

// failure names the file that the user asked for, not the temporary one.
func failure(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	} else if cause, ok := errors.AsType[*os.LinkError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
