package cache

import (
	"bytes"
	"os"
	"strings"
	"testing"
	"time"
)

func stored(t *testing.T) (Store[float64], Key) {
	t.Helper()
	store := Store[float64]{t.TempDir()}
	key, err := KeyOf("inputs")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := store.Put(key, new(0.7999999999999999)); err != nil {
		t.Fatal(err)
	}
	return store, key
}

func TestResultIsFoundUnderItsOwnKeyOnly(t *testing.T) {
	store, key := stored(t)
	if got := store.Get(key); got == nil || *got != 0.7999999999999999 {
		t.Errorf("got %v", got)
	}
	other, _ := KeyOf("other inputs")
	if err := os.Rename(store.path(key), store.path(other)); err != nil {
		t.Fatal(err)
	}
	if store.Get(key) != nil || store.Get(other) != nil {
		t.Error("a misplaced entry was used")
	}
}

func TestDamagedEntriesAreAbsent(t *testing.T) {
	store, key := stored(t)
	entry, _ := os.ReadFile(store.path(key))
	for name, damaged := range map[string][]byte{
		"empty": nil, "cut short": entry[:len(entry)-3],
		"one digit changed": bytes.Replace(entry, []byte("0.79"), []byte("0.69"), 1),
	} {
		if err := os.WriteFile(store.path(key), damaged, 0o666); err != nil {
			t.Fatal(err)
		}
		if got := store.Get(key); got != nil {
			t.Errorf("%s: got %v", name, *got)
		}
	}
}

func TestPruneKeepsWhatWasUsed(t *testing.T) {
	for _, used := range []bool{true, false} {
		store, key := stored(t)
		if err := os.Chtimes(store.path(key), time.Time{}, time.Now().Add(-2*time.Hour)); err != nil {
			t.Fatal(err)
		}
		if used {
			store.Get(key)
		}
		store.Prune(time.Now().Add(-time.Hour))
		if kept := store.Get(key) != nil; kept != used {
			t.Errorf("used %v, kept %v", used, kept)
		}
	}
}

func TestPruneRemovesNothingButEntries(t *testing.T) {
	store, key := stored(t)
	entry, _ := os.ReadFile(store.path(key))
	others := map[Key][]byte{
		"notes.txt":                   []byte("a user's file"),
		"copy":                        entry,
		Key(strings.Repeat("ab", 32)): []byte("another program's file, named by its hash"),
	}
	for name, content := range others {
		if err := os.WriteFile(store.path(name), content, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	store.Prune(time.Now().Add(time.Hour))
	for name, want := range others {
		if got, err := os.ReadFile(store.path(name)); !bytes.Equal(got, want) {
			t.Errorf("%s is lost: %v", name, err)
		}
	}
	if store.Get(key) != nil {
		t.Error("the expired entry was kept")
	}
}
