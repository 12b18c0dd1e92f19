package backup

import (
	"archive/tar"
	"bufio"
	"cmp"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/wagongate/wagongate/internal/storage/folder"
)

type unpacker struct {
	archive  *tar.Reader
	report   Report
	labelSum [sha256.Size]byte

	staging *os.Root
	// found is the manifest of what was really there.
	found *spool
}

func (u *unpacker) readLabel() error {
	var text []byte
	header, err := u.archive.Next()
	if err == nil {
		text, err = io.ReadAll(io.LimitReader(u.archive, 64<<10))
	}
	if _, unreadable := errors.AsType[*fs.PathError](err); unreadable {
		return err
	}
	if err != nil || header.Name != labelName || json.Unmarshal(text, &u.report.Label) != nil || u.report.Layout < 1 {
		return errors.New("this is not a backup made by wagongate backup")
	}
	u.labelSum = sha256.Sum256(text)
	return nil
}

func (u *unpacker) unpack(staging string) (err error) {
	if err := errors.Join(os.RemoveAll(staging), os.Mkdir(staging, 0o700)); err != nil {
		return err
	}
	if u.staging, err = os.OpenRoot(staging); err != nil {
		return err
	}
	defer func() { _ = u.staging.Close() }()
	if u.found, err = newSpool(filepath.Join(staging, manifestName)); err != nil {
		return err
	}
	defer u.found.close()
	if err = addToManifest(u.found, labelName, u.labelSum[:]); err == nil {
		err = u.unpackEntries()
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the backup is cut short")
	} else if errors.Is(err, tar.ErrHeader) {
		return fmt.Errorf("the backup is damaged: %w", err)
	}
	return err
}

func (u *unpacker) unpackEntries() error {
	for first := true; ; first = false {
		header, err := u.archive.Next()
		if err != nil {
			return err
		}
		name, isFile := strings.CutPrefix(header.Name, filesPrefix)
		switch {
		case header.Typeflag == tar.TypeReg && first && header.Name == recordName:
		case header.Typeflag == tar.TypeReg && !first && isFile && belongs(name):
			u.report.Files++
		case !first && header.Name == manifestName:
			return u.checkManifest()
		default:
			return fmt.Errorf("the backup holds %.200q, which no backup of wagongate's would", header.Name)
		}
		if err := u.write(header); err != nil {
			return err
		}
	}
}

func (u *unpacker) write(header *tar.Header) error {
	if free, err := folder.FreeBytes(u.staging.Name()); err == nil && header.Size > free {
		return fmt.Errorf("no room on the disk for %.200q, of %d bytes", header.Name, header.Size)
	}
	folderMode, fileMode := fs.FileMode(0o750), fs.FileMode(header.Mode&0o040|0o600)
	if strings.HasPrefix(header.Name, filesPrefix+"keys/") {
		folderMode = 0o700
	}
	if err := u.staging.MkdirAll(path.Dir(header.Name), folderMode); err != nil {
		return err
	}
	file, err := u.staging.OpenFile(header.Name, os.O_CREATE|os.O_EXCL|os.O_WRONLY, fileMode)
	if err != nil {
		return err
	}
	hash := sha256.New()
	_, err = io.Copy(io.MultiWriter(file, hash), u.archive)
	u.report.Bytes += header.Size
	// A photo's age is its file's.
	return errors.Join(err, file.Close(), u.staging.Chtimes(header.Name, header.ModTime, header.ModTime), addToManifest(u.found, header.Name, hash.Sum(nil)))
}

func (u *unpacker) checkManifest() error {
	lines, err := u.found.reread()
	if err != nil {
		return err
	}
	found, listed := bufio.NewScanner(lines), bufio.NewScanner(u.archive)
	for {
		moreFound, moreListed := found.Scan(), listed.Scan()
		if err := errors.Join(found.Err(), listed.Err()); err != nil {
			return err
		}
		if !moreFound && !moreListed {
			return nil
		}
		if found.Text() != listed.Text() {
			_, name, _ := strings.Cut(cmp.Or(listed.Text(), found.Text()), "  ")
			return fmt.Errorf("the backup is damaged: %.200q is not as its manifest has it", name)
		}
	}
}
