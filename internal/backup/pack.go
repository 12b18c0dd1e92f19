package backup

import (
	"archive/tar"
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/wagongate/wagongate/internal/storage/record"
)

// picturesFolder is copied by the record's rows, since a picture that has none yet may be half written.
const picturesFolder = "evidence"

// packer keeps its lists in files, because ten years of pictures are millions of names.
type packer struct {
	ctx           context.Context
	data, scratch string
	report        Report

	archive  *tar.Writer
	manifest *spool
	buffer   []byte
}

// pack returns the path of the finished archive.
func (p *packer) pack(db *record.DB) (path string, err error) {
	spools := make([]*spool, 3)
	for i, name := range []string{"archive", "named", manifestName} {
		if spools[i], err = newSpool(filepath.Join(p.scratch, name)); err != nil {
			return "", err
		}
		defer spools[i].close()
	}
	archive, named := spools[0], spools[1]
	p.archive, p.manifest, p.buffer = tar.NewWriter(archive), spools[2], make([]byte, 256<<10)
	steps := []func() error{
		p.addLabel,
		func() error { return p.addRecord(db, named) },
		func() error { return p.addNamed(named) },
		p.addOthers, p.addManifest, p.archive.Close, archive.Flush, archive.file.Sync,
	}
	for _, step := range steps {
		if err := step(); err != nil {
			return "", err
		}
	}
	return archive.file.Name(), nil
}

func (p *packer) addLabel() error {
	text, err := json.Marshal(p.report.Label)
	if err == nil {
		_, err = p.add(&tar.Header{Name: labelName, Size: int64(len(text)), Mode: 0o600, ModTime: p.report.TakenAt}, bytes.NewReader(text))
	}
	return err
}

func (p *packer) addRecord(db *record.DB, named io.Writer) error {
	snapshot, names := filepath.Join(p.scratch, recordName), json.NewEncoder(named)
	if err := db.Snapshot(p.ctx, snapshot, func(file record.File) error { return names.Encode(file) }); err != nil {
		return fmt.Errorf("copying the record: %w", err)
	}
	_, err := p.addFile(recordName, snapshot)
	return errors.Join(err, os.Remove(snapshot))
}

// addNamed copies the pictures that the snapshot names, and checks that its originals are there for addOthers.
func (p *packer) addNamed(named *spool) error {
	list, err := named.reread()
	for names := json.NewDecoder(list); err == nil && names.More(); {
		var file record.File
		if err = names.Decode(&file); err == nil {
			err = p.addOneNamed(file)
		}
	}
	return err
}

func (p *packer) addOneNamed(file record.File) (err error) {
	path, sum := filepath.Join(p.data, filepath.FromSlash(file.Path)), file.SHA256
	switch {
	case !belongs(file.Path):
		err = fs.ErrNotExist
	case strings.HasPrefix(file.Path, picturesFolder+"/"):
		sum, err = p.addFile(filesPrefix+file.Path, path)
	default:
		_, err = os.Stat(path)
	}
	if errors.Is(err, fs.ErrNotExist) {
		p.report.fault(file.Path, "is missing")
		return nil
	} else if err == nil && file.SHA256 != "" && sum != file.SHA256 {
		p.report.fault(file.Path, "is damaged, and is copied as it is")
	}
	return err
}

// addOthers needs no snapshot: each of these files is whole once it has its name, and was there before any row named it.
func (p *packer) addOthers() error {
	var walk fs.WalkDirFunc
	data := os.DirFS(p.data)
	walk = func(name string, entry fs.DirEntry, err error) error {
		path := filepath.Join(p.data, filepath.FromSlash(name))
		switch {
		case name == "." || err != nil:
		case name == picturesFolder || !belongs(name) || strings.HasSuffix(name, ".part"):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case entry.Type()&fs.ModeSymlink != 0:
			// Such as a folder that was moved to a larger disk.
			err = fs.WalkDir(data, name, walk)
		case entry.Type().IsRegular():
			_, err = p.addFile(filesPrefix+name, path)
		}
		if errors.Is(err, fs.ErrNotExist) {
			return nil
		}
		return err
	}
	return fs.WalkDir(data, ".", walk)
}

func (p *packer) addFile(name, path string) (sum string, err error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return "", err
	}
	if strings.HasPrefix(name, filesPrefix) {
		p.report.Files++
	}
	p.report.Bytes += info.Size()
	return p.add(&tar.Header{Name: name, Size: info.Size(), Mode: int64(info.Mode().Perm() & 0o640), ModTime: info.ModTime()}, file)
}

func (p *packer) add(header *tar.Header, content io.Reader) (sum string, err error) {
	if err := p.archive.WriteHeader(header); err != nil {
		return "", err
	}
	hash := sha256.New()
	if _, err := io.CopyBuffer(io.MultiWriter(p.archive, hash), interruptible{p.ctx, io.LimitReader(content, header.Size)}, p.buffer); err != nil {
		return "", fmt.Errorf("copying %s: %w", header.Name, err)
	}
	return hex.EncodeToString(hash.Sum(nil)), addToManifest(p.manifest, header.Name, hash.Sum(nil))
}

func (p *packer) addManifest() error {
	if err := p.manifest.Flush(); err != nil {
		return err
	}
	info, err := p.manifest.file.Stat()
	if err != nil {
		return err
	}
	lines, err := p.manifest.reread()
	if err == nil {
		err = p.archive.WriteHeader(&tar.Header{Name: manifestName, Size: info.Size(), Mode: 0o600, ModTime: p.report.TakenAt})
	}
	if err == nil {
		_, err = io.Copy(p.archive, lines)
	}
	return err
}
