package table

// Some libraries save a formula without its result.

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/millrace/millrace/internal/read/formula"
	"github.com/millrace/millrace/internal/read/input"
	"github.com/millrace/millrace/internal/read/limit"
)

// hasPlaceholders reports whether the zeros that formulas were saved with stand in for their results.
// XlsxWriter, and so pandas, saves 0 for every formula, and asks the spreadsheet to calculate them.
func (v *survey) hasPlaceholders() bool { return v.file.recalculates && v.zeroResult && !v.otherResult }

func (v *survey) lacksResult(cell *storedCell) bool {
	return cell.hasFormula && (cell.value == "" || v.hasPlaceholders())
}

// calculate returns the results that the cells of some sheets lack, in reading order.
func (v *survey) calculate(wanted []*outline, o *Options) ([]formula.Result, error) {
	x := v.file
	task, err := v.formulas(wanted)
	if err != nil {
		return nil, err
	}
	results, err := task.Run()
	if excess, ok := errors.AsType[formula.Excess](err); ok {
		return nil, x.uncalculable(string(excess))
	}
	first := slices.IndexFunc(results, func(r formula.Result) bool { return r.Unsupported })
	if first >= 0 && slices.ContainsFunc(results, func(r formula.Result) bool { return !r.Unsupported }) {
		o.warn(fmt.Sprintf("%s: sheet %.40q: cell %s cannot be calculated, so a formula that uses it may be wrong; %s",
			x.name, task.Cells[first].Sheet, task.Cells[first].Name, saveAgain))
	}
	return results, err
}

// formulas lists those cells.
func (v *survey) formulas(wanted []*outline) (*formula.Task, error) {
	x := v.file
	x.spareTags = limit.Tags + limit.TagsPerValue*v.values // the sheets are read again
	task := &formula.Task{}
	for _, s := range x.sheets {
		if x.size(s.part) == 0 { // a hidden sheet may have no part
			continue
		}
		isWanted := slices.ContainsFunc(wanted, func(w *outline) bool { return w.sheetPart == s })
		r := x.cells(s)
		for r.nextRow() {
			task.Values += int64(len(r.cells))
			for _, cell := range r.cells {
				if isWanted && v.lacksResult(&cell) {
					name := columnLetters(cell.column) + strconv.Itoa(r.line)
					task.Cells = append(task.Cells, formula.Cell{Sheet: s.name, Name: name, Styled: cell.style != 0})
				}
			}
			if len(task.Cells) > limit.Formulas {
				return nil, x.uncalculable(fmt.Sprintf("they are more than the limit of %d", limit.Formulas))
			}
		}
		if r.err != nil {
			return nil, r.err
		}
	}
	var err error
	task.Workbook, err = x.calculatedParts()
	return task, err
}

const saveAgain = "open the workbook in a spreadsheet, and save it again"

func (x *xlsxFile) uncalculable(reason string) error {
	message := "its formulas were saved without their results, and " + reason + "; " + saveAgain
	return &input.Error{File: x.name, Message: message}
}

// calculatedParts returns the workbook without the large parts that no formula needs.
func (x *xlsxFile) calculatedParts() ([]byte, error) {
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for name, part := range x.parts {
		if path.Ext(name) != ".xml" && path.Ext(name) != ".rels" || strings.Contains(name, "pivotcache/") ||
			strings.Contains(name, "charts/") || strings.Contains(name, "drawings/") {
			continue
		}
		if err := archive.Copy(part); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return packed.Bytes(), err
}
