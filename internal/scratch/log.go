package scratch

import (
	"context"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io/fs"
	"math/big"
	"os"

	"github.com/cfx/cfx/internal/arith"
	"github.com/cfx/cfx/internal/work"
)

// The terms of a run are kept in a file, from which they are given out. So a run that resumes
// gives the same terms from the first on, whatever its caller makes of them.
//
// The file is a list of records. Each has the length of its body and the CRC-32 of that, in four
// bytes each. The body has a varint for each term, or for a term that is not small and positive
// a 0, and then a varint with the length of its gob encoding, and that.

const headerBytes = 8

// A logWriter appends terms after those of the checkpoint.
type logWriter struct {
	file *os.File
	end  int64
	room []byte
}

func (d *Dir) openLog() *logWriter {
	return &logWriter{file: must(os.OpenFile(d.path(termsFile), os.O_WRONLY|os.O_CREATE, 0o666)), end: d.state.LogBytes}
}

func (w *logWriter) append(terms arith.Terms) {
	record := append(w.room[:0], make([]byte, headerBytes)...)
	for i := range terms.Len() {
		a, small := terms.Small(i)
		if small && a > 0 {
			record = binary.AppendUvarint(record, uint64(a))
			continue
		}
		encoded := must(terms.At(i).GobEncode())
		record = binary.AppendUvarint(append(record, 0), uint64(len(encoded)))
		record = append(record, encoded...)
	}
	body := record[headerBytes:]
	binary.LittleEndian.PutUint32(record, uint32(len(body)))
	binary.LittleEndian.PutUint32(record[4:], crc32.ChecksumIEEE(body))
	w.end += int64(must(w.file.WriteAt(record, w.end)))
	w.room = record
}

// readRecord returns the body of the record at an offset, which lies before end, and the offset
// of the next. It aborts if the record is damaged.
func (d *Dir) readRecord(offset, end int64) (body []byte, next int64) {
	file, err := os.Open(d.path(termsFile))
	if errors.Is(err, fs.ErrNotExist) {
		work.Abort(d.damaged(termsFile))
	}
	abortOn(err)
	defer func() { _ = file.Close() }() // nothing was written
	var header [headerBytes]byte
	_, err = file.ReadAt(header[:], offset)
	length := int64(binary.LittleEndian.Uint32(header[:]))
	next = offset + headerBytes + length
	if err == nil && next <= end {
		body = make([]byte, length)
		_, err = file.ReadAt(body, offset+headerBytes)
	}
	if err != nil || len(body) == 0 || crc32.ChecksumIEEE(body) != binary.LittleEndian.Uint32(header[4:]) {
		work.Abort(d.damaged(termsFile))
	}
	return body, next
}

// checkLog aborts unless the records before the offset end are whole.
func (d *Dir) checkLog(ctx context.Context, end int64) {
	for offset := int64(0); offset < end; {
		work.Check(ctx)
		_, offset = d.readRecord(offset, end)
	}
}

// decodeTerms appends the terms in the body of a record to dst.
func decodeTerms(dst *arith.Terms, body []byte) {
	dst.Grow(len(body))
	for len(body) > 0 {
		a, n := binary.Uvarint(body)
		body = body[n:]
		if a > 0 {
			dst.AppendWord(a)
			continue
		}
		length, n := binary.Uvarint(body)
		large := new(big.Int)
		abortOn(large.GobDecode(body[n:][:length]))
		dst.Append(large)
		body = body[n:][length:]
	}
}
