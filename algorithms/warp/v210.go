package warp

import "encoding/binary"

// v210 holds three 10-bit samples in each 32-bit word, and pads a row to whole
// words. It is warped as 16-bit words.
const (
	perWord = 3
	tenBits = 1<<10 - 1
)

// packedSize and unpackedSize return the bytes in a row of so many samples.
func packedSize(samples int) int   { return (samples + perWord - 1) / perWord * 4 }
func unpackedSize(samples int) int { return packedSize(samples) / 4 * 2 * perWord }

func unpack(dst, src []uint8) {
	for ; len(dst) >= 2*perWord; dst, src = dst[2*perWord:], src[4:] {
		word := binary.LittleEndian.Uint32(src)
		binary.LittleEndian.PutUint32(dst, word&tenBits|word<<6&(tenBits<<16))
		binary.LittleEndian.PutUint16(dst[4:], uint16(word>>20&tenBits))
	}
}

func pack(dst, src []uint8) {
	for ; len(src) >= 2*perWord; dst, src = dst[4:], src[2*perWord:] {
		two, third := binary.LittleEndian.Uint32(src), uint32(binary.LittleEndian.Uint16(src[4:]))
		binary.LittleEndian.PutUint32(dst, two&tenBits|two>>16<<10|third<<20)
	}
}
