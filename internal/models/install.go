package models

import (
	"archive/tar"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// Install puts whatever is missing or damaged into dir, telling log what it fetches.
func Install(ctx context.Context, dir string, log io.Writer) error {
	all, err := bundles()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	for _, b := range all {
		if !slices.ContainsFunc(b.files, func(f pinnedFile) bool { return !f.intactIn(dir) }) {
			continue
		}
		fmt.Fprintln(log, "Fetching", b.spec)
		if err := b.install(ctx, dir); err != nil {
			return fmt.Errorf("%s: %w", b.spec, err)
		}
	}
	return nil
}

// Copy puts the pinned files of one folder, and nothing else of it, into another.
func Copy(from, to string) error {
	all, err := bundles()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(to, 0o755); err != nil {
		return err
	}
	for _, b := range all {
		for _, f := range b.files {
			source, err := os.Open(filepath.Join(from, path.Base(f.member)))
			if err != nil {
				return err
			}
			if err := errors.Join(f.save(source, to), source.Close()); err != nil {
				return err
			}
		}
	}
	return nil
}

func (b bundle) install(ctx context.Context, dir string) error {
	scratch, err := os.MkdirTemp(dir, ".fetch-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }()

	pack := exec.CommandContext(ctx, "npm", "pack", "--loglevel=error", "--ignore-scripts", b.spec)
	pack.Dir = scratch
	if output, err := pack.CombinedOutput(); errors.Is(err, exec.ErrNotFound) {
		return errors.New("npm is needed to fetch it: install the npm package")
	} else if err != nil {
		cause, _, _ := strings.Cut(strings.TrimSpace(string(output)), "\n")
		return fmt.Errorf("npm pack failed (%w): %s", err, cause)
	}
	entries, err := os.ReadDir(scratch)
	if err != nil || len(entries) != 1 {
		return errors.New("npm pack left no archive")
	}
	archive, err := os.Open(filepath.Join(scratch, entries[0].Name()))
	if err != nil {
		return err
	}
	defer func() { _ = archive.Close() }()
	return unpack(archive, b.files, dir)
}

func unpack(archive io.Reader, files []pinnedFile, dir string) error {
	unzipped, err := gzip.NewReader(archive)
	if err != nil {
		return err
	}
	members := tar.NewReader(unzipped)
	for wanted := slices.Clone(files); len(wanted) > 0; {
		header, err := members.Next()
		if err != nil {
			return fmt.Errorf("looking for %s: %w", wanted[0].member, err)
		}
		if i := slices.IndexFunc(wanted, func(f pinnedFile) bool { return f.member == header.Name }); i >= 0 {
			if err := wanted[i].save(members, dir); err != nil {
				return err
			}
			wanted = slices.Delete(wanted, i, i+1)
		}
	}
	return nil
}

// save gives the file its name only once it is whole and verified.
func (f pinnedFile) save(from io.Reader, dir string) error {
	content, err := io.ReadAll(from)
	if err != nil {
		return err
	}
	if !f.matches(content) {
		return fmt.Errorf("%s does not have its pinned SHA-256 sum", f.member)
	}
	target := filepath.Join(dir, path.Base(f.member))
	partial := fmt.Sprintf("%s.%d.part", target, os.Getpid())
	if err := os.WriteFile(partial, content, 0o644); err != nil {
		return errors.Join(err, os.Remove(partial))
	}
	return os.Rename(partial, target)
}

func (f pinnedFile) intactIn(dir string) bool {
	content, err := os.ReadFile(filepath.Join(dir, path.Base(f.member)))
	return err == nil && f.matches(content)
}

func (f pinnedFile) matches(content []byte) bool {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:]) == f.sha256
}

// Damaged names the first installed file that does not have its pinned sum; "" if all do.
func Damaged() (string, error) {
	dir, err := Dir()
	if err != nil {
		return "", err
	}
	all, err := bundles()
	for _, b := range all {
		for _, f := range b.files {
			if !f.intactIn(dir) {
				return filepath.Join(dir, path.Base(f.member)), nil
			}
		}
	}
	return "", err
}
