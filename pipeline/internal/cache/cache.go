// Package cache keeps finished results on disk under a hash of their inputs
// and of the program that made them.
package cache

import (
	"bytes"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/thermofit/thermofit/internal/atomicfile"
)

// Key names a result by everything that it depends on.
type Key string

// KeyOf hashes the JSON form of inputs together with the running program.
func KeyOf[T any](inputs T) (Key, error) {
	hash := sha256.New()
	hash.Write([]byte(program()))
	if err := json.NewEncoder(hash).Encode(inputs); err != nil {
		return "", err
	}
	return Key(hex.EncodeToString(hash.Sum(nil))), nil
}

// program identifies the executable by its content, as a version number would
// not tell two builds of changed sources apart. If it cannot be read, nothing
// is shared with other runs.
var program = sync.OnceValue(func() string {
	path, err := os.Executable()
	if err != nil {
		return rand.Text()
	}
	file, err := os.Open(path)
	if err != nil {
		return rand.Text()
	}
	defer file.Close()
	sum := crc32.New(crc32.MakeTable(crc32.Castagnoli))
	size, err := io.Copy(sum, file)
	if err != nil {
		return rand.Text()
	}
	return fmt.Sprintf("%d bytes, checksum %08x", size, sum.Sum32())
})

// Store is a folder of results of type T. Several processes may share it.
type Store[T any] struct{ Folder string }

func (s Store[T]) path(key Key) string { return filepath.Join(s.Folder, string(key)) }

// checksum is an entry's first line. It covers the key too, so that an entry
// under a wrong name counts as damaged.
func checksum(key Key, content []byte) string {
	hash := sha256.New()
	hash.Write([]byte(key))
	hash.Write(content)
	return hex.EncodeToString(hash.Sum(nil))
}

// read returns the content of an entry, and false if it is absent, damaged or not an entry at all.
func (s Store[T]) read(key Key) ([]byte, bool) {
	entry, err := os.ReadFile(s.path(key))
	sum, content, _ := bytes.Cut(entry, []byte("\n"))
	return content, err == nil && string(sum) == checksum(key, content)
}

// Get returns the result kept under key, or nil if it is absent or damaged.
func (s Store[T]) Get(key Key) *T {
	var result T
	if content, intact := s.read(key); !intact || json.Unmarshal(content, &result) != nil {
		return nil
	}
	// The time of last use is for Prune. If it cannot be set, the entry merely expires sooner.
	_ = os.Chtimes(s.path(key), time.Time{}, time.Now())
	return &result
}

// Put keeps a result, and returns it as Get would, so that what follows cannot
// depend on whether it came from the store. If only the writing fails, the result
// is returned together with the error.
func (s Store[T]) Put(key Key, result *T) (*T, error) {
	content, err := json.Marshal(result)
	if err != nil {
		return nil, err
	}
	var kept T
	if err := json.Unmarshal(content, &kept); err != nil {
		return nil, err
	}
	return &kept, atomicfile.WriteExpendable(s.path(key), func(w io.Writer) error {
		if _, err := fmt.Fprintln(w, checksum(key, content)); err != nil {
			return err
		}
		_, err := w.Write(content)
		return err
	})
}

// Prune removes the entries that nothing has used since the given time. The folder
// may hold other programs' files, as ~/.cache does, so a file is removed only if its
// checksum proves that Put wrote it. What cannot be removed stays, at no harm.
func (s Store[T]) Prune(before time.Time) {
	entries, _ := os.ReadDir(s.Folder)
	for _, entry := range entries {
		key := Key(entry.Name())
		info, err := entry.Info()
		if err != nil || len(key) != 2*sha256.Size || !info.Mode().IsRegular() || !info.ModTime().Before(before) {
			continue
		}
		if _, intact := s.read(key); intact {
			os.Remove(s.path(key))
		}
	}
}
