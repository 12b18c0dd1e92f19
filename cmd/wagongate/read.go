//go:build cgo

package main

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/ocr"
	"github.com/wagongate/wagongate/rail"
)

func init() { subcommands = append(subcommands, newReadCommand) }

type readResult struct {
	File string `json:"file"`
	rail.Reading
	Box        *box     `json:"box"`
	Containers []string `json:"containers"`
	Error      string   `json:"error,omitempty"`
}

type box struct {
	X      int `json:"x"`
	Y      int `json:"y"`
	Width  int `json:"width"`
	Height int `json:"height"`
}

func newReadCommand() *cobra.Command {
	var asJSON bool
	var engine, annotateDir string
	cmd := &cobra.Command{
		Use:   "read IMAGE...",
		Short: "Read the wagon number and container codes in JPEG, PNG, WebP or BMP pictures",
		Args:  cobra.MinimumNArgs(1),
		RunE: func(cmd *cobra.Command, files []string) error {
			cores := runtime.GOMAXPROCS(0)
			reader, err := openReader(ocr.Options{Engine: ocr.Engine(engine), Threads: cores / len(files)})
			if err != nil {
				return err
			}
			defer func() { _ = reader.Close() }()
			annotations, err := planAnnotations(annotateDir, files)
			if err != nil {
				return err
			}
			results := readAll(cmd.Context(), len(files), cores, func(i int) readResult { return readOne(reader, files[i], annotations[i]) })
			return printReadResults(cmd, files, results, asJSON)
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print a line of JSON for each picture")
	cmd.Flags().StringVar(&engine, "engine", string(ocr.Neural), "neural, tesseract or both")
	cmd.Flags().StringVar(&annotateDir, "annotate", "", "draw what was seen on copies of the pictures in `DIR`")
	return cmd
}

// readAll works on several pictures at once and gives each result a channel, to keep their order.
func readAll(ctx context.Context, count, workers int, read func(i int) readResult) []chan readResult {
	results, todo := make([]chan readResult, count), make(chan int, count)
	for i := range count {
		results[i] = make(chan readResult, 1)
		todo <- i
	}
	close(todo)
	for range workers {
		go func() {
			for i := range todo {
				if ctx.Err() == nil {
					results[i] <- read(i)
				}
				close(results[i])
			}
		}()
	}
	return results
}

func readOne(reader *ocr.Reader, file, annotation string) readResult {
	result := readResult{File: file, Reading: rail.Reading{Status: rail.Unread, Candidates: []rail.Candidate{}}, Containers: []string{}}
	picture, err := ocr.Load(file)
	if err != nil {
		result.Error = err.Error()
		return result
	}
	mark, err := reader.Read(picture)
	if err == nil {
		result.Reading, result.Containers = mark.Reading, append(result.Containers, mark.Containers...)
		if annotation != "" {
			err = saveAnnotation(annotation, picture, mark)
		}
	}
	if err != nil {
		result.Error = fmt.Sprintf("%s: %v", file, err)
	}
	if !mark.Box.Empty() {
		result.Box = &box{mark.Box.Min.X, mark.Box.Min.Y, mark.Box.Dx(), mark.Box.Dy()}
	}
	return result
}

// printReadResults waits for every worker, even after a failure, so that the reader can be closed.
func printReadResults(cmd *cobra.Command, files []string, results []chan readResult, asJSON bool) error {
	stdout, width := cmd.OutOrStdout(), len("FILE")
	for _, file := range files {
		width = max(width, len([]rune(file)))
	}
	var failure error
	headed := false
	for _, pending := range results {
		result, done := <-pending
		if !done {
			failure = errInterrupted
			continue
		}
		if result.Error != "" {
			fmt.Fprintln(cmd.ErrOrStderr(), "wagongate:", result.Error)
			failure = errReported
		}
		if asJSON {
			if err := printJSON(stdout, result); err != nil {
				failure = err
			}
		} else if result.Error == "" {
			if !headed {
				printReadColumns(stdout, width, "FILE", "STATUS", "NUMBER", "CONFIDENCE", "OWNER", "CONTAINERS", "OTHER CANDIDATES")
				headed = true
			}
			printReadRow(stdout, width, result)
		}
	}
	return failure
}

func printReadRow(w io.Writer, width int, result readResult) {
	confidence := ""
	if result.Status != rail.Unread {
		confidence = fmt.Sprintf("%.0f%%", 100*result.Confidence)
	}
	printReadColumns(w, width, result.File, result.Status, result.Number, confidence,
		result.Owner, strings.Join(result.Containers, ","), otherCandidates(result.Reading))
}

// printReadColumns has fixed widths, so that each row can be printed as soon as it is known.
func printReadColumns(w io.Writer, fileWidth int, cells ...any) {
	row := fmt.Sprintf("%-*s  %-8s  %-12s  %10s  %-5s  %-11s  %s", append([]any{fileWidth}, cells...)...)
	fmt.Fprintln(w, strings.TrimRight(row, " "))
}

func otherCandidates(reading rail.Reading) string {
	var others []string
	for _, candidate := range reading.Candidates {
		if candidate.Number != reading.Number {
			others = append(others, fmt.Sprintf("%s (%.0f%%)", candidate.Number, 100*candidate.Probability))
		}
	}
	return strings.Join(others, ", ")
}
