package table

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/millrace/millrace/internal/perf/lazy"
	"github.com/millrace/millrace/internal/read/input"
)

// Excelize calculates the formulas that were saved without their results. It holds every
// cell that a sheet spans or a formula covers, at up to 700 bytes, and all of the XML.
// These limits are beyond a share for each cell with a value.
const (
	calculatedCells        = 1 << 20
	calculatedRange        = 1 << 18
	calculatedCellsPerCell = 4
	calculatedXML          = 8 << 20
	calculatedXMLPerCell   = 1 << 10
)

// A calculator is a workbook as excelize holds it.
type calculator struct{ *excelize.File }

// newCalculator loads a workbook, if that is in proportion to what it holds.
func (x *xlsxFile) newCalculator() (*calculator, error) {
	var load calculationLoad
	for _, s := range x.sheets {
		if x.size(s.part) == 0 { // a hidden sheet may have no part
			continue
		}
		if err := load.addSheet(x.cells(s)); err != nil {
			return nil, err
		}
	}
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for name, part := range x.parts {
		if path.Ext(name) != ".xml" && path.Ext(name) != ".rels" || !isCalculated(name) {
			continue
		}
		load.xml += int64(part.UncompressedSize64)
		if err := archive.Copy(part); err != nil {
			return nil, err
		}
	}
	if excess := load.excess(); excess != "" {
		return nil, &input.Error{File: x.name, Message: "its formulas were saved without their results, and " +
			excess + " for calculating them; open it in a spreadsheet, and save it again"}
	}
	if err := archive.Close(); err != nil {
		return nil, err
	}
	file, err := excelize.OpenReader(&packed)
	return &calculator{file}, err
}

// isCalculated is false for the large parts that no formula needs.
func isCalculated(part string) bool {
	return !strings.Contains(part, "pivotcache/") && !strings.Contains(part, "charts/") &&
		!strings.Contains(part, "drawings/")
}

// A calculationLoad measures what a calculator would hold.
type calculationLoad struct {
	values, spanned, xml int64

	height, width int64 // of the largest sheets
	area          int64 // of the largest range in a formula
	columns, rows int64 // the most in a range of whole columns, and in one of whole rows
}

// rangeInFormula matches A1:B2, A:B and 1:2.
var rangeInFormula = lazy.Regexp(`\b([A-Za-z]{0,3})\$?(\d{0,7}):\$?([A-Za-z]{0,3})\$?(\d{0,7})\b`)

// quotedInFormula matches a text, or a sheet's name.
var quotedInFormula = lazy.Regexp(`("|&quot;).*?("|&quot;)|'[^']*'`)

func (l *calculationLoad) addSheet(r *cellReader) error {
	for r.nextRow() {
		l.values += int64(len(r.cells))
		l.spanned += int64(r.width)
		l.width = max(l.width, int64(r.width))
		for i := range r.cells {
			if formula := r.cells[i].formula; strings.Contains(formula, ":") {
				l.addRanges(quotedInFormula().ReplaceAllString(formula, ""))
			}
		}
	}
	height := int64(min(r.line, sheetHeight))
	l.spanned += height
	l.height = max(l.height, height)
	return r.err
}

// addRanges measures the ranges in a formula. One that runs to the edge of a sheet is cut off where its cells end.
func (l *calculationLoad) addRanges(formula string) {
	for _, parts := range rangeInFormula().FindAllStringSubmatch(formula, -1) {
		top, _ := strconv.ParseInt(parts[2], 10, 64)
		bottom, _ := strconv.ParseInt(parts[4], 10, 64)
		left, right := int64(columnOf(parts[1])), int64(columnOf(parts[3]))
		rows, columns := max(bottom-top, top-bottom)+1, max(right-left, left-right)+1
		allRows := parts[4] == "" || bottom == sheetHeight
		allColumns := parts[3] == "" || right == sheetWidth-1
		switch {
		case allRows && allColumns:
			l.columns = max(l.columns, l.width)
		case allRows:
			l.columns = max(l.columns, columns)
		case allColumns:
			l.rows = max(l.rows, rows)
		default:
			l.area = max(l.area, rows*columns)
		}
	}
}

// excess names the limit that is passed, or is "".
func (l *calculationLoad) excess() string {
	share := calculatedCellsPerCell * l.values
	switch xml := calculatedXML + calculatedXMLPerCell*l.values; {
	case l.spanned > calculatedCells+share:
		return fmt.Sprintf("its empty cells pass the limit of %d", calculatedCells)
	case max(l.area, l.columns*l.height, l.rows*l.width) > calculatedRange+share:
		return fmt.Sprintf("a range in one passes the limit of %d cells", calculatedRange+share)
	case l.xml > xml:
		return fmt.Sprintf("unpacked it passes the limit of %d MiB", xml>>20)
	}
	return ""
}

// calculate returns the result of a cell's formula, or else the formula.
func (c *calculator) calculate(sheet string, line, column int) entry {
	cell := columnLetters(column) + strconv.Itoa(line)
	formula, _ := c.GetCellFormula(sheet, cell)
	if formula == "" {
		return entry{}
	}
	shown, shownErr := c.CalcCellValue(sheet, cell)
	stored, storedErr := c.CalcCellValue(sheet, cell, excelize.Options{RawCellValue: true})
	if cmp.Or(shownErr, storedErr) != nil {
		return entry{text: "=" + formula}
	}
	return newEntry(shown, stored)
}
