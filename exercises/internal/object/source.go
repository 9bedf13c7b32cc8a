package object

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/flc-workbench/flc/exercises/internal/jflap"
	"github.com/flc-workbench/flc/exercises/internal/yamlfile"
	"github.com/flc-workbench/flc/internal/limit"
	"github.com/flc-workbench/flc/internal/scan"
	"github.com/flc-workbench/flc/sheet"
)

// Source is a value of a file that is to be read as an object, and what reading it noticed.
type Source struct {
	Node     *yamlfile.Node
	Alphabet []string
	Syntax   string
	// Target lists the outputs that a translation is expected to write.
	Target []string
	// Folder holds the files that {file: x} may name. It may be nil.
	Folder fs.FS
	// Answer marks a student's answer, which has no syntax key of its own.
	Answer bool
	// Inferred says that Alphabet may not yet hold every terminal.
	Inferred bool

	Warnings []*yamlfile.Problem
	// Notes say how the text was understood or repaired, for the sheet or the feedback.
	Notes []sheet.Text
	// Foreign is the first use of each terminal that is not in Alphabet.
	Foreign []Use
	// Otherwise is a second reading of what was read, where the file leaves a choice.
	Otherwise Value
}

// Use is a terminal at one place.
type Use struct {
	Terminal string
	Node     *yamlfile.Node
	Offset   int
}

// Read reads the source as one kind.
func (src *Source) Read(ctx context.Context, kind Kind) (Value, error) {
	accept := src.Node.Get("accept")
	if name := src.Node.Get("file"); name != nil {
		keys := []string{"file"}
		if kind == PDAKind && IsJFLAPName(name.Text) {
			keys = append(keys, "accept")
		}
		if err := src.Node.Keys("an object in a file", keys...); err != nil {
			return nil, err
		}
		if err := src.readFile(ctx, name); err != nil {
			return nil, err
		}
	}
	if jflap.Is(src.Node.Text) {
		return src.readJFLAP(ctx, kind, accept)
	}
	if kind != RegexKind && kind != AttributesKind {
		src.Node = src.Node.Part(breakLines(src.Node.Text))
	}
	return kind.Info().Read(ctx, src)
}

// readFile puts the text of the file that a node names in place of the source's own.
func (src *Source) readFile(ctx context.Context, node *yamlfile.Node) error {
	name, data, err := src.open(ctx, node)
	if err != nil {
		return err
	}
	src.Node = yamlfile.Raw(name, yamlfile.Decode(data))
	if IsJFLAPName(name) && !jflap.Is(src.Node.Text) {
		return node.Errorf("%s is not a file of JFLAP 4 to 7", name).Mend("save it from JFLAP with File, Save As; a picture or a renamed file cannot be read")
	}
	return nil
}

// IsJFLAPName reports whether a file is named as JFLAP names its own.
func IsJFLAPName(name string) bool {
	return slices.Contains([]string{".jff", ".jflap"}, strings.ToLower(path.Ext(name)))
}

func (src *Source) open(ctx context.Context, node *yamlfile.Node) (name string, data []byte, err error) {
	if name, err = node.Scalar(); err != nil {
		return "", nil, err
	}
	name = path.Clean(strings.ReplaceAll(name, `\`, "/"))
	if src.Folder == nil {
		return "", nil, node.Errorf("no other file can be read from here").Mend("write the object in place of {file: ...}")
	}
	if !fs.ValidPath(name) || strings.Contains(name, ":") {
		return "", nil, node.Errorf("%s is outside this file's folder", name).Mend("put it in the same folder, and give only its name")
	}
	// Opening a pipe or a device could wait for ever.
	info, err := fs.Stat(src.Folder, name)
	if err == nil && !info.Mode().IsRegular() {
		err = errors.New("it is not a plain file")
	}
	if err == nil {
		data, err = readAtMost(src.Folder, name, limit.Of(ctx, limit.FileSize)+1)
	}
	if err != nil {
		if cause, ok := errors.AsType[*fs.PathError](err); ok {
			err = cause.Err
		}
		return "", nil, node.Errorf("cannot read %s: %v", name, err).Mend("put it in the same folder as this file")
	}
	return name, data, limit.Check(ctx, limit.FileSize, len(data))
}

func readAtMost(folder fs.FS, name string, size int) ([]byte, error) {
	f, err := folder.Open(name)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(f, int64(size)))
	return data, errors.Join(err, f.Close())
}

// Parse runs a parser on the text of a node. It moves the parser's mistakes and
// warnings to their place in the file, and notes the terminals that it meets.
func Parse[T any](ctx context.Context, src *Source, node *yamlfile.Node, parse func(ctx context.Context, text string) (T, error)) (T, error) {
	text, err := node.Notation(src.Inferred || slices.Contains(src.Alphabet, "#"))
	if err != nil {
		var none T
		return none, err
	}
	met := map[string]bool{}
	for _, terminal := range src.Alphabet {
		met[terminal] = true
	}
	value, err := parse(scan.Observe(ctx, scan.Observer{
		Warn: func(e *scan.Error) { src.Warnings = append(src.Warnings, node.At(e.Offset, e.Message, e.Hint)) },
		Terminal: func(name string, offset int) {
			if !met[name] {
				met[name], src.Foreign = true, append(src.Foreign, Use{name, node, offset})
			}
		},
	}), text)
	return value, node.Locate(err)
}
