//go:build cgo

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/spf13/cobra"

	"github.com/wagongate/wagongate/capture"
	"github.com/wagongate/wagongate/internal/config"
	"github.com/wagongate/wagongate/internal/doctor"
	"github.com/wagongate/wagongate/internal/trackside"
	"github.com/wagongate/wagongate/ocr"
	"github.com/wagongate/wagongate/rail"
)

func init() { subcommands = append(subcommands, newDoctorCommand) }

type doctorFlags struct {
	out     string
	seconds int
	asJSON  bool
}

type doctorReport struct {
	Findings []doctor.Finding `json:"findings"`
	Views    []doctorView     `json:"views"`
}

type doctorView struct {
	Subject  string         `json:"subject"`
	Picture  string         `json:"picture"`
	Passages []rail.Passage `json:"passages"`
}

// patient is a video to be looked at, or the reason why there is none.
type patient struct {
	subject, fileName, video string
	optics                   capture.Optics
	err                      error
}

func newDoctorCommand() *cobra.Command {
	var flags doctorFlags
	command := &cobra.Command{
		Use:   "doctor [VIDEO...]",
		Short: "Check a post's installation, and whether its cameras' pictures will do",
		Long: "Without a video, checks the libraries, models, disk, clock, link and devices, and films each camera in\n" +
			"the settings. With videos, judges only their pictures. Exits with 1 if anything will not do.",
		Example: "  wagongate doctor --config post.yaml --seconds 120\n  wagongate doctor trial.mp4",
	}
	postSettings := addPostFlags(command)
	command.Flags().StringVar(&flags.out, "out", ".", "write the annotated pictures in `DIR`")
	command.Flags().IntVar(&flags.seconds, "seconds", 10, "how long to film the cameras; a train must pass for digits to be judged")
	command.Flags().BoolVar(&flags.asJSON, "json", false, "print JSON")
	command.RunE = func(command *cobra.Command, videos []string) error {
		settings, err := postSettings()
		if err != nil {
			return err
		}
		if flags.seconds < 3 || flags.seconds > 3600 {
			return fmt.Errorf("--seconds %d: must be from 3 to 3600", flags.seconds)
		}
		report, err := flags.examine(command.Context(), settings, videos)
		if err != nil {
			return err
		}
		return flags.print(command, report)
	}
	return command
}

func (f doctorFlags) examine(ctx context.Context, settings config.Post, videos []string) (report doctorReport, err error) {
	report.Views = []doctorView{}
	reader, loading := openReader(ocr.Options{Engine: ocr.Neural})
	if len(videos) == 0 {
		report.Findings = doctor.Installation(ctx, settings, loading)
	} else if loading != nil {
		return report, loading
	}
	if loading != nil {
		return report, nil //nolint:nilerr // it is among the findings
	}
	defer func() { _ = reader.Close() }()
	scratch, err := os.MkdirTemp("", "wagongate-doctor-")
	if err != nil {
		return report, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()

	var patients []*patient
	for _, video := range videos {
		patients = append(patients, &patient{subject: video, fileName: video, video: video})
	}
	if len(videos) == 0 {
		patients = f.film(ctx, settings, scratch)
	}
	err = f.look(ctx, reader, patients, len(videos) == 0, &report)
	return report, err
}

// film records all the cameras at once, so that one train serves them all.
func (f doctorFlags) film(ctx context.Context, settings config.Post, scratch string) (patients []*patient) {
	var cameras sync.WaitGroup
	for _, track := range settings.Tracks {
		for _, camera := range track.Cameras {
			p := &patient{subject: track.Name + "/" + camera.Name, fileName: track.Name + "-" + camera.Name + ".mp4", optics: trackside.Optics(camera)}
			patients = append(patients, p)
			cameras.Go(func() {
				p.video, p.err = doctor.Record(ctx, camera, filepath.Join(scratch, p.subject), time.Duration(f.seconds)*time.Second)
			})
		}
	}
	cameras.Wait()
	return patients
}

// look makes a finding of a live camera's failure, and an error of a file's.
func (f doctorFlags) look(ctx context.Context, reader capture.Reader, patients []*patient, live bool, report *doctorReport) error {
	names := make([]string, len(patients))
	for i, p := range patients {
		names[i] = p.fileName
	}
	paths, err := planAnnotations(f.out, names)
	if err != nil {
		return err
	}
	for i, p := range patients {
		var view doctor.View
		if p.err == nil {
			view, p.err = doctor.Look(ctx, p.subject, p.video, p.optics, reader)
		}
		switch {
		case ctx.Err() != nil:
			return errInterrupted
		case p.err != nil && !live:
			return p.err
		case p.err != nil:
			report.Findings = append(report.Findings, doctor.Finding{Subject: p.subject, Check: "camera", Verdict: doctor.Bad, Note: p.err.Error()})
			continue
		}
		if err := saveJPEG(paths[i], view.Picture); err != nil {
			return err
		}
		report.Findings, report.Views = append(report.Findings, view.Findings...), append(report.Views, doctorView{p.subject, paths[i], view.Passages})
	}
	return nil
}

func (f doctorFlags) print(command *cobra.Command, report doctorReport) (err error) {
	stdout := command.OutOrStdout()
	if f.asJSON {
		err = printJSON(stdout, report)
	} else {
		rows := [][]any{{"OF", "CHECK", "VERDICT", "NOTE"}}
		for _, finding := range report.Findings {
			rows = append(rows, []any{finding.Subject, finding.Check, finding.Verdict, finding.Note})
		}
		err = printRows(stdout, rows)
		for _, view := range report.Views {
			fmt.Fprintln(stdout, "Wrote", view.Picture)
		}
	}
	if err == nil && slices.ContainsFunc(report.Findings, func(finding doctor.Finding) bool { return finding.Verdict == doctor.Bad }) {
		return errDifferences
	}
	return err
}
