// Package kdb opens an archive of the Korean Data Bank's binary VLE tables, for the studies that use it.
//
// The archive is a .tar.gz with N.csv for each table, and N_info.txt with a line such as
//
//	Title: Isobaric P-T-X-Y Data : WATER + ACETIC ACID at 760mmHg
package kdb

import (
	"archive/tar"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// Table is one table of the archive.
type Table struct {
	Number int

	values, information []byte
}

// Open returns the tables in the order of their numbers.
func Open(archive string) ([]Table, error) {
	files, err := unpack(archive)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", archive, err)
	}
	var tables []Table
	for name, content := range files {
		stem, isTable := strings.CutSuffix(name, ".csv")
		number, err := strconv.Atoi(stem)
		if !isTable || err != nil {
			continue
		}
		tables = append(tables, Table{number, content, files[stem+"_info.txt"]})
	}
	slices.SortFunc(tables, func(a, b Table) int { return a.Number - b.Number })
	return tables, nil
}

// unpack returns the files of an archive by their names, without folders.
func unpack(archive string) (map[string][]byte, error) {
	file, err := os.Open(archive)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	unzipped, err := gzip.NewReader(file)
	if err != nil {
		return nil, err
	}
	files, entries := map[string][]byte{}, tar.NewReader(unzipped)
	for {
		header, err := entries.Next()
		if errors.Is(err, io.EOF) {
			return files, nil
		} else if err != nil {
			return nil, err
		}
		files[path.Base(header.Name)], err = io.ReadAll(entries)
		if err != nil {
			return nil, err
		}
	}
}

// Save writes the table's two files, unchanged, into a folder and returns the path of N.csv.
func (t Table) Save(folder string) (string, error) {
	stem := filepath.Join(folder, strconv.Itoa(t.Number))
	return stem + ".csv", errors.Join(
		os.WriteFile(stem+".csv", t.values, 0o600), os.WriteFile(stem+"_info.txt", t.information, 0o600))
}

// Quantile returns the least of the values that a share of them do not exceed, or NaN if there are none.
func Quantile(values []float64, share float64) float64 {
	if len(values) == 0 {
		return math.NaN()
	}
	rank := int(math.Ceil(share * float64(len(values))))
	return slices.Sorted(slices.Values(values))[max(rank, 1)-1]
}
