package table

import (
	"cmp"
	"fmt"
	"html"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/millrace/millrace/internal/read/limit"
)

// A formatter shows values as their number formats do. Excelize formats only a cell
// of a workbook, so each value is put into the one cell of a scratch workbook.
type formatter struct {
	file    *xlsxFile
	formats []int32        // the id of each style's format
	codes   map[int]string // of the formats that the file defines, by id

	scratch *excelize.File         // nil until it is needed
	styles  map[int]int            // of the scratch workbook, by the format's id
	shown   map[styledValue]string // recent results, since each takes some microseconds
}

// A styledValue is a value in some format.
type styledValue struct {
	id       int
	isNumber bool
	value    string
}

const (
	scratchSheet, scratchCell = "Sheet1", "A1"

	generalFormat = 0
	firstCustomID = 164

	// Excel allows 255 characters in a format, and 65,490 styles.
	maxFormatCode = 1 << 10
	maxStyles     = 1 << 20

	// A formatter keeps up to maxShown results, each of up to maxFormatCode bytes with its value.
	maxShown = 1 << 15
)

// readFormats reads the number formats from among the styles.
func (x *xlsxFile) readFormats() (*formatter, error) {
	f := &formatter{file: x, codes: map[int]string{}, styles: map[int]int{}, shown: map[styledValue]string{}}
	if x.size(x.stylesPart) == 0 {
		return f, nil
	}
	tags := x.tags(x.stylesPart)
	inCellStyles := false
	size := 0 // of the codes
	for tags.next() && tags.name != "/cellXfs" {
		switch {
		case tags.name == "cellXfs":
			inCellStyles = true
		case tags.name == "numFmt" && !inCellStyles:
			id, _ := strconv.Atoi(tags.attribute("numFmtId"))
			code := cmp.Or(tags.attribute("formatCode16"), tags.attribute("formatCode"))
			f.codes[id] = strings.Clone(html.UnescapeString(code))
			size += len(code)
		case tags.name == "xf" && inCellStyles:
			id, _ := strconv.ParseInt(tags.attribute("numFmtId"), 10, 32)
			f.formats = append(f.formats, int32(id))
		}
		if len(f.formats)+len(f.codes) > maxStyles || size > maxIndex {
			tags.fail(fmt.Sprintf("its styles pass the limit of %d, or of %d MiB", maxStyles, maxIndex>>20))
		}
	}
	return f, tags.err
}

// show returns what a spreadsheet shows for a cell with some value.
func (f *formatter) show(cell *storedCell, value string) (string, error) {
	id := -1 // none
	if 0 < cell.style && cell.style < len(f.formats) {
		id = int(f.formats[cell.style])
	}
	code, isCustom := f.codes[id]
	isGeneral := !isCustom && id <= generalFormat || strings.EqualFold(code, "general")
	switch {
	case cell.kind == dateCell:
		return f.showDate(cell.style, value)
	case cell.kind == truthCell && value == "1":
		return "TRUE", nil
	case cell.kind == truthCell && value == "0":
		return "FALSE", nil
	case value == "", cell.kind == truthCell, cell.kind == otherCell:
		return value, nil
	case cell.kind == numberCell && isGeneral && isShortDecimal(value):
		return value, nil
	case cell.kind != numberCell && !formatsText(code):
		return value, nil
	}
	key := styledValue{id, cell.kind == numberCell, value}
	if shown, known := f.shown[key]; known {
		return shown, nil
	}
	key.value = strings.Clone(value)
	shown, err := f.format(key)
	if len(f.shown) == maxShown {
		clear(f.shown)
	}
	if len(value)+len(shown) <= maxFormatCode {
		f.shown[key] = shown
	}
	return shown, err
}

func (f *formatter) format(v styledValue) (string, error) {
	style, err := f.style(v.id)
	if err != nil {
		return "", err
	}
	if v.isNumber {
		err = f.scratch.SetCellDefault(scratchSheet, scratchCell, v.value)
	} else {
		err = f.scratch.SetCellStr(scratchSheet, scratchCell, v.value)
	}
	err = cmp.Or(err, f.scratch.SetCellStyle(scratchSheet, scratchCell, scratchCell, style))
	if err != nil {
		return "", err
	}
	return f.scratch.GetCellValue(scratchSheet, scratchCell)
}

// showDate formats a time in UTC as the number of days that it stands for, and leaves any other as it is.
func (f *formatter) showDate(style int, value string) (string, error) {
	const daysBefore1970, secondsPerDay = 25569, 24 * 60 * 60
	date, err := time.Parse("2006-01-02T15:04:05Z", value)
	if err != nil {
		return value, nil
	}
	days := daysBefore1970 + float64(date.UnixMilli())/1000/secondsPerDay
	return f.show(&storedCell{style: style}, strconv.FormatFloat(days, 'G', 15, 64))
}

// style returns the scratch workbook's style for a format.
func (f *formatter) style(id int) (style int, err error) {
	if f.scratch == nil {
		f.scratch = excelize.NewFile()
		err = f.scratch.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &f.file.since1904})
	}
	style, known := f.styles[id]
	code, isCustom := f.codes[id]
	switch {
	case known, err != nil, isCustom && code == "", !isCustom && (id < 0 || id >= firstCustomID):
		return style, err
	case len(f.styles) == limit.Formats, len(code) > maxFormatCode:
		return 0, fmt.Errorf("its number formats pass the limit of %d, of %d bytes each", limit.Formats, maxFormatCode)
	case isCustom, id == generalFormat: // which NewStyle would take for no format
		style, err = f.scratch.NewStyle(&excelize.Style{CustomNumFmt: new(cmp.Or(code, "general"))})
	default:
		style, err = f.scratch.NewStyle(&excelize.Style{NumFmt: id})
	}
	f.styles[id] = style
	return style, err
}

// isShortDecimal reports whether the general format shows a number as it is
// stored: in at most 11 characters, with no exponent and no needless zero.
func isShortDecimal(value string) bool {
	whole, fraction, hasPoint := strings.Cut(strings.TrimPrefix(value, "-"), ".")
	isDigits := func(s string) bool {
		return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return r < '0' || r > '9' })
	}
	return len(value) <= 11 && isDigits(whole) && (whole == "0" || whole[0] != '0') &&
		(!hasPoint || isDigits(fraction) && !strings.HasSuffix(fraction, "0"))
}

// formatsText reports whether a format can change a text: around its @, or in its fourth section.
func formatsText(code string) bool {
	return code != "@" && (strings.Contains(code, "@") || strings.Count(code, ";") >= 3)
}
