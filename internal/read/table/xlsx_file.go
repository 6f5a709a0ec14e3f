package table

import (
	"archive/zip"
	"cmp"
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"path"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/millrace/millrace/internal/perf/lazy"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
)

// An xlsxFile is a workbook whose parts stay packed, and are read as streams.
// Excelize would unpack all of them first, and fill in every cell that a sheet spans.
type xlsxFile struct {
	ctx   context.Context
	name  string
	parts map[string]*zip.File // by partKey

	sheets                 []sheetPart
	sharedPart, stylesPart string
	since1904              bool
	recalculates           bool // it asks for its formulas to be calculated when it is opened

	spareTags int64 // what is left of limit.Tags
}

type sheetPart struct {
	name, part string
	hidden     bool
}

// Where a workbook's parts are, unless it says otherwise.
const (
	packageLinksPart  = "_rels/.rels"
	workbookPart      = "xl/workbook.xml"
	relationshipsPart = "xl/_rels/workbook.xml.rels"
	sharedTextsPart   = "xl/sharedStrings.xml"
	stylesPart        = "xl/styles.xml"
)

// maxIndex bounds a part that lists sheets or links, in bytes. Defined names can make it long.
const maxIndex = 32 << 20

// partKey gives the spellings of a part's name one form. Some writers on Windows use backslashes.
func partKey(name string) string { return strings.ToLower(strings.ReplaceAll(name, `\`, "/")) }

// openXLSX reads the list of a workbook's sheets.
func openXLSX(ctx context.Context, name string, archive *zip.Reader) (*xlsxFile, error) {
	x := &xlsxFile{ctx: ctx, name: name, parts: map[string]*zip.File{}, spareTags: limit.Tags}
	for _, member := range archive.File {
		x.parts[partKey(member.Name)] = member
	}
	top, _ := x.readLinks(packageLinksPart, "") // without them, the workbook is in its usual place
	book := cmp.Or(top["officeDocument"], workbookPart)
	folder, base := path.Split(book)
	links, err := x.readLinks(folder+"_rels/"+base+".rels", folder)
	if err != nil {
		return nil, err
	}
	x.sharedPart = cmp.Or(links["sharedStrings"], sharedTextsPart)
	x.stylesPart = cmp.Or(links["styles"], stylesPart)
	return x, x.readSheets(book, links)
}

// readLinks returns the parts that some relationships lead to, by "#" and their ids, and by their types.
func (x *xlsxFile) readLinks(part, folder string) (map[string]string, error) {
	links := map[string]string{}
	err := x.eachElement(part, func(name string, attribute func(string) string) {
		if name != "Relationship" {
			return
		}
		target, absolute := strings.CutPrefix(partKey(attribute("Target")), "/")
		if !absolute {
			target = path.Join(folder, target)
		}
		links["#"+attribute("Id")] = target
		links[path.Base(attribute("Type"))] = target
	})
	return links, err
}

func (x *xlsxFile) readSheets(part string, links map[string]string) error {
	seen := map[string]bool{}
	repeated := false
	err := x.eachElement(part, func(name string, attribute func(string) string) {
		switch {
		case name == "workbookPr":
			x.since1904 = x.since1904 || isTrue(attribute("date1904"))
		case name == "calcPr":
			x.recalculates = isTrue(attribute("fullCalcOnLoad"))
		case name == "sheet" && len(x.sheets) <= limit.Sheets:
			state := attribute("state")
			s := sheetPart{attribute("name"), links["#"+attribute("id")], state != "" && state != "visible"}
			repeated = repeated || s.part != "" && seen[s.part]
			seen[s.part] = true
			x.sheets = append(x.sheets, s)
		}
	})
	switch {
	case len(x.sheets) > limit.Sheets:
		return &input.Error{File: x.name, Message: fmt.Sprintf("it has more sheets than the limit of %d", limit.Sheets)}
	case repeated:
		return x.unsound("two of its sheets are stored as one")
	}
	return err
}

// eachElement calls visit for the elements of a short part, with their names and attributes less any namespace.
func (x *xlsxFile) eachElement(part string, visit func(name string, attribute func(string) string)) error {
	content, err := x.open(part)
	if err != nil {
		return err
	}
	if x.size(part) > maxIndex {
		return x.unsound(fmt.Sprintf("%.80q is larger than the limit of %d MiB", part, maxIndex>>20))
	}
	decoder := xml.NewDecoder(content)
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // open has decoded it
	for {
		token, err := decoder.RawToken()
		if err == io.EOF {
			return nil
		}
		if err != nil {
			return x.unsound(err.Error())
		}
		if element, ok := token.(xml.StartElement); ok {
			visit(element.Name.Local, func(name string) string { return attributeOf(element, name) })
		}
	}
}

func isTrue(attribute string) bool { return attribute == "1" || strings.EqualFold(attribute, "true") }

func attributeOf(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func (x *xlsxFile) unsound(reason string) error {
	return &input.Error{File: x.name, Message: "this is not a sound xlsx workbook: " + reason}
}

// size returns that of a part, unpacked, or 0 if there is none. Package zip lets no part exceed it.
func (x *xlsxFile) size(part string) uint64 {
	if member := x.parts[partKey(part)]; member != nil {
		return member.UncompressedSize64
	}
	return 0
}

var declaredEncoding = lazy.Regexp(`\A<\?xml[^>]*encoding=["']([\w-]+)`)

// open returns a part's XML, in UTF-8.
func (x *xlsxFile) open(part string) (io.Reader, error) {
	member := x.parts[partKey(part)]
	if member == nil {
		return nil, x.unsound(fmt.Sprintf("it lacks %.80q", part))
	}
	file, err := input.Member(x.name, member)
	if err != nil {
		return nil, err
	}
	text, err := input.OpenStream(file)
	if err != nil {
		return nil, err
	}
	text.SetMaxSize(2 * int64(member.UncompressedSize64)) // UTF-16 can grow by half, but gzip without end
	head, _ := text.Head()
	declared := declaredEncoding().FindStringSubmatch(head)
	if declared == nil || strings.HasPrefix(strings.ToLower(declared[1]), "utf") {
		return text, nil
	}
	encoding, err := htmlindex.Get(declared[1])
	if err != nil {
		return nil, x.unsound(fmt.Sprintf("its encoding, %.40q, is unknown", declared[1]))
	}
	return encoding.NewDecoder().Reader(text), nil
}

// tags returns a reader of a long part. It keeps a failure to open the part as its fault.
func (x *xlsxFile) tags(part string) *tagReader {
	content, err := x.open(part)
	size := int(min(x.size(part), limit.Token)) + 1
	return &tagReader{window: newWindow(x.ctx, content, size), file: x, err: err}
}

func (x *xlsxFile) cells(s sheetPart) *cellReader { return &cellReader{tagReader: x.tags(s.part)} }
