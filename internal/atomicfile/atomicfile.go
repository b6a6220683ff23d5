// Package atomicfile writes files whole or not at all: each is written under
// a temporary name in its own folder and renamed once it is complete.
// [Outputs] also takes care never to destroy what the user has made or changed.
package atomicfile

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"
)

// Write replaces the file at path with what write produces, making its folder
// if need be. On an error, an earlier file stays as it was.
func Write(path string, write func(io.Writer) error) error {
	return writeAlone(&drafts{}, path, write)
}

// WriteExpendable is like [Write] but does not wait for the disk, so a power cut
// can leave the file damaged. It suits files that carry a checksum.
func WriteExpendable(path string, write func(io.Writer) error) error {
	return writeAlone(&drafts{unsynced: true}, path, write)
}

func writeAlone(files *drafts, path string, write func(io.Writer) error) error {
	defer files.discard()
	temporary, err := files.add(path, write)
	if err != nil {
		return err
	}
	if err := renamePatiently(temporary, path); err != nil {
		return fmt.Errorf("%w; if it is open in another program, close it", failure(path, err))
	}
	return nil
}

// drafts are files under temporary names. Several goroutines may add to them.
type drafts struct {
	unsynced    bool
	mutex       sync.Mutex
	temporaries []string
	folders     []string // made for these files, parents first
}

// add writes the content of one file, and returns its temporary name.
func (s *drafts) add(path string, write func(io.Writer) error) (string, error) {
	file, err := s.create(path)
	if err != nil {
		return "", failure(path, err)
	}
	buffer := bufio.NewWriterSize(file, 1<<16)
	err = write(buffer)
	if err == nil {
		err = buffer.Flush()
	}
	if err == nil && !s.unsynced {
		// Otherwise a power cut could leave the real name on an empty file.
		err = file.Sync()
	}
	return file.Name(), failure(path, cmp.Or(err, file.Close()))
}

func (s *drafts) create(path string) (*os.File, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	// Found now, this stops a group of files before any has been renamed.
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
		s.temporaries = append(s.temporaries, temporary)
	}
	return file, err
}

func (s *drafts) makeFolder(folder string) error {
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

// discard removes what still has its temporary name, and those of the new folders that are empty.
func (s *drafts) discard() {
	for _, temporary := range s.temporaries {
		os.Remove(temporary)
	}
	for _, folder := range slices.Backward(s.folders) {
		os.Remove(folder)
	}
	s.temporaries, s.folders = nil, nil
}

// Tests replace these to refuse a rename, as Windows does for a file that is open.
var (
	rename     = os.Rename
	firstPause = 25 * time.Millisecond
)

// renamePatiently tries for under a second, which outlasts a virus scanner's look at a new file.
func renamePatiently(from, to string) error {
	const retries = 5
	err := rename(from, to)
	for retry := 0; err != nil && retry < retries; retry++ {
		time.Sleep(firstPause << retry)
		err = rename(from, to)
	}
	return err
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
