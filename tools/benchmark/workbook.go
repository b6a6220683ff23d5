package main

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/thermofit/thermofit/datasets"
)

// system is one sheet of the workbook.
type system struct {
	sheet string
	group int // its binary association code, from 1 to 9
	sets  []*datasets.Dataset
}

func (s *system) components() []string { return s.sets[0].Components }

func readSystems(path string) ([]*system, error) {
	groups, err := readGroups(path)
	if err != nil {
		return nil, err
	}
	reading, err := datasets.Read(path, datasets.Options{})
	if err != nil {
		return nil, err
	}
	var systems []*system
	for _, table := range reading.Tables {
		sheet := sheetName.FindString(table.Place)
		if groups[sheet] == 0 {
			return nil, fmt.Errorf("%s: the overview puts %s in no group", path, table.Place)
		}
		if len(systems) == 0 || systems[len(systems)-1].sheet != sheet {
			systems = append(systems, &system{sheet: sheet, group: groups[sheet]})
		}
		last := systems[len(systems)-1]
		last.sets = append(last.sets, table.Dataset)
		if !slices.Equal(table.Dataset.Components, last.components()) {
			return nil, fmt.Errorf("%s: the tables of sheet %s differ in their components", path, sheet)
		}
	}
	if len(systems) != len(groups) {
		return nil, fmt.Errorf("%s: the overview lists %d systems, and %d were read", path, len(groups), len(systems))
	}
	return systems, nil
}

var (
	groupHeading = regexp.MustCompile(`^BAC=([1-9])`)
	sheetName    = regexp.MustCompile(`\d+_\d+`)
)

// readGroups returns the group of each sheet. The overview has a block of three
// columns for each group: under its heading stand two compounds and their sheet.
func readGroups(path string) (map[string]int, error) {
	workbook, err := excelize.OpenFile(path)
	if err != nil {
		return nil, err
	}
	defer workbook.Close()
	rows, err := workbook.GetRows("ReadMe")
	if err != nil {
		return nil, fmt.Errorf("%s is not the benchmark's workbook: %w", path, err)
	}
	groups, byColumn := map[string]int{}, map[int]int{}
	for _, row := range rows {
		for column, cell := range row {
			if heading := groupHeading.FindStringSubmatch(cell); heading != nil {
				byColumn[column+2] = int(heading[1][0] - '0')
			} else if byColumn[column] > 0 && cell != "" && cell == sheetName.FindString(cell) {
				groups[cell] = byColumn[column]
			}
		}
	}
	return groups, nil
}
