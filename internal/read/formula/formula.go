// Package formula calculates a workbook's formulas, with excelize.
//
// A few bytes of formula can ask for any amount of time or memory, and excelize cannot
// be interrupted. So a program that has called [Isolate] calculates in a child process.
package formula

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/millrace/millrace/internal/read/limit"
)

// A Task asks for the results of some cells.
type Task struct {
	Workbook []byte
	Values   int64 // the cells with a value in all of its sheets, with which the limits grow
	Cells    []Cell
}

// A Cell has a formula.
type Cell struct {
	Sheet, Name string
	Styled      bool // it may have a number format
}

// A Result is a cell's value, as it is shown and as it would be stored.
// If that cannot be calculated, both are the formula.
type Result struct {
	Shown, Stored string

	// Unsupported says that excelize lacks one of its functions. A sum of such a cell passes over it.
	Unsupported bool
}

// An Excess is the error that names a limit which a calculation has passed.
type Excess string

func (e Excess) Error() string { return string(e) }

// Run returns a result for each of the task's cells.
func (t *Task) Run() ([]Result, error) {
	if isolated.Load() {
		return t.runInChild()
	}
	return t.calculate(func() {})
}

// calculate does the task in this process, and calls finished after each cell.
func (t *Task) calculate(finished func()) (results []Result, err error) {
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts the indices in a file
			err = fmt.Errorf("%v", cause)
		}
	}()
	// Past its limit on XML, excelize would write temporary files.
	inMemory := excelize.Options{UnzipSizeLimit: limit.Table, UnzipXMLSizeLimit: limit.Table}
	file, err := excelize.OpenReader(bytes.NewReader(t.Workbook), inMemory)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	spareText := int64(limit.Repeats)
	for _, cell := range t.Cells {
		result := resultOf(file, cell)
		spareText += limit.RepeatsPerCell - int64(len(result.Shown)+len(result.Stored))
		if spareText < 0 {
			return nil, Excess(fmt.Sprintf("their texts pass the limit of %d MiB", limit.Repeats>>20))
		}
		results = append(results, result)
		finished()
	}
	return results, nil
}

func resultOf(file *excelize.File, cell Cell) Result {
	formula, _ := file.GetCellFormula(cell.Sheet, cell.Name)
	if formula == "" {
		return Result{}
	}
	stored, err := file.CalcCellValue(cell.Sheet, cell.Name, excelize.Options{RawCellValue: true})
	shown := stored
	if cell.Styled && err == nil {
		shown, err = file.CalcCellValue(cell.Sheet, cell.Name)
	}
	if err != nil {
		return Result{"=" + formula, "=" + formula, strings.HasPrefix(err.Error(), "not support")}
	}
	return Result{Shown: shown, Stored: stored}
}
