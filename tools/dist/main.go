// Dist builds the command for each platform (os/arch) named, and packs it with
// the licence, manual and examples into dist/. It runs from the module's root.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

func main() {
	version := flag.String("version", "unversioned", "the version in the archives' names")
	ldflags := flag.String("ldflags", "", "flags for the linker")
	flag.Parse()
	log.SetFlags(0)
	var sums strings.Builder
	for _, platform := range flag.Args() {
		archive, err := release(platform, *version, *ldflags)
		if err != nil {
			log.Fatalf("%s: %v", platform, err)
		}
		content, err := os.ReadFile(archive)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(content), filepath.Base(archive))
		fmt.Println(archive)
	}
	if err := os.WriteFile(filepath.Join("dist", "SHA256SUMS"), []byte(sums.String()), 0o666); err != nil {
		log.Fatal(err)
	}
}

// release builds one platform's archive and returns its path.
func release(platform, version, ldflags string) (string, error) {
	system, architecture, _ := strings.Cut(platform, "/")
	staging, err := os.MkdirTemp("", "thermofit-dist")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(staging)
	name := fmt.Sprintf("thermofit-%s-%s-%s", version, system, architecture)
	folder := filepath.Join(staging, name)
	if err := copyManual(folder, os.DirFS(".")); err != nil {
		return "", err
	}
	build := exec.Command("go", "build", "-trimpath", "-ldflags", ldflags, "-o", folder, "./cmd/fit")
	build.Env = append(os.Environ(), "GOOS="+system, "GOARCH="+architecture, "CGO_ENABLED=0")
	build.Stderr = os.Stderr
	if err := build.Run(); err != nil {
		return "", err
	}
	return pack(filepath.Join("dist", name), system, os.DirFS(staging))
}
