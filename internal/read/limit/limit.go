// Package limit holds the size limits that every reader of problem files enforces.
//
// Some bound what a file holds. The others bound what it only stands for, such as
// the cells of a merged range, so that a small file cannot take much memory or time.
// Those grow with what the file holds, so that a large file does not meet them.
package limit

const (
	// Nodes and Arcs bound the size of a network.
	Nodes = 20_000_000
	Arcs  = 100_000_000

	// Matrix bounds the rows of a travel matrix, and Stops the stops of one route.
	Matrix = 10_000
	Stops  = 10_000_000

	// Bytes bounds a file after decompression.
	Bytes int64 = 4 << 30

	// Stream bounds a file that is read row by row, after decompression, and Row one of its rows.
	Stream int64 = 64 << 30
	Row          = 64 << 10

	// Table bounds a CSV file or an unpacked workbook, in bytes, and Cells its cells.
	Table = 1 << 30
	Cells = 200_000_000

	// TableRow bounds one row of such a table, in bytes, and Columns its cells.
	TableRow = 32 << 20
	Columns  = 2_000_000

	// Token bounds one line of a DIMACS file, one value of a JSON file, and one tag or cell of a workbook.
	Token = 1 << 20

	// Feed bounds one file of a GBFS feed, after decompression.
	Feed = 128 << 20

	// Members bounds those of a JSON object, and Names their names, in bytes.
	Members = 1 << 20
	Names   = 32 << 20

	// Comments bounds the comments and blank lines of a DIMACS file, in bytes,
	// beyond CommentsPerLine for each other line.
	Comments        = 64 << 20
	CommentsPerLine = 256

	// Blank is Comments for a table. It has room for a spreadsheet's million empty rows of a
	// hundred cells. A row counts as at least BlankRow bytes, for the time that it takes.
	Blank    = 128 << 20
	BlankRow = 8

	// Gaps bounds the cells that a table spans but does not write, beyond GapsPerCell for each
	// that it writes. A gap takes 12 bytes once it is an entry of a matrix.
	Gaps        = 30_000_000
	GapsPerCell = 8
)

// A workbook's limits hold for all its sheets together.
const (
	// Sheets bounds the sheets, and Formats the different number formats that cells are shown in.
	Sheets  = 4096
	Formats = 1024

	// Merged bounds the cells that merged ranges fill in, beyond one for each cell with a value.
	Merged = 2_000_000

	// Repeats bounds the text that cells repeat, by sharing it or being merged, in
	// bytes, beyond RepeatsPerCell for each cell with a value.
	Repeats        = 128 << 20
	RepeatsPerCell = 64

	// Formulas bounds those that were saved without their results.
	Formulas = 4_000_000

	// Tags bounds the XML tags, beyond TagsPerValue for each value. A long tag counts as several.
	Tags         = 25_000_000
	TagsPerValue = 32
)
