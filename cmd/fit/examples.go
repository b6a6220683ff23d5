package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/thermofit/thermofit"
)

func examplesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "examples [DIR]",
		Short: "Write the default pipeline and the examples into a folder",
		Long: `Examples writes pipeline.yaml, which fits CALM and ECALM to the bundled data, and
the folder examples. If any of the files exists, it writes nothing.`,
		Example: `  fit examples && fit run
  fit examples demo && fit run demo/examples/trust/ranking.yaml`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(command *cobra.Command, arguments []string) error {
			folder := append(arguments, ".")[0]
			var paths []string
			err := fs.WalkDir(thermofit.Examples(), ".", func(name string, entry fs.DirEntry, err error) error {
				if err != nil || entry.IsDir() {
					return err
				}
				path := filepath.Join(folder, name)
				if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
					return fmt.Errorf(`%s is in the way; name a new folder, as in "fit examples demo"`, path)
				}
				paths = append(paths, path)
				return nil
			})
			if err == nil {
				err = os.CopyFS(folder, thermofit.Examples())
			}
			for i := 0; err == nil && i < len(paths); i++ {
				_, err = fmt.Fprintln(command.OutOrStdout(), paths[i])
			}
			return err
		},
	}
}
