package wire

import (
	"bufio"
	"bytes"
	"errors"
	"image"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"github.com/wagongate/wagongate/rail"
)

// drain reads to the end, fed one byte at a time as a slow serial port would.
func drain[T any](t testing.TB, text string, read func(*bufio.Reader) (T, error)) (values []T, garbage int) {
	t.Helper()
	r := bufio.NewReader(iotest.OneByteReader(strings.NewReader(text)))
	for range len(text) + 1 {
		value, err := read(r)
		switch {
		case err == nil:
			values = append(values, value)
		case errors.Is(err, ErrGarbage):
			garbage++
		default:
			return values, garbage
		}
	}
	t.Fatalf("a read of %q consumed nothing", text)
	return nil, 0
}

func twoChannels(r *bufio.Reader) (Inputs, error) { return ReadInputs(r, 2) }
func toledo(r *bufio.Reader) (Weight, error)      { return ReadToledo(r, false) }
func toledoSum(r *bufio.Reader) (Weight, error)   { return ReadToledo(r, true) }
func tenso(r *bufio.Reader) (Weight, error)       { return ReadTenso(r, 1) }

func TestInputLines(t *testing.T) {
	bad := "1\n101\n12\n10 -5\n10 x\n10 99999999999999999999\n" + strings.Repeat("1", 5000) + "\n"
	got, garbage := drain(t, "10\r\n"+bad+"01 5250000\r00\n11", twoChannels)
	want := []Inputs{{Bits: 1}, {Bits: 2, Uptime: 5250 * time.Millisecond, Timed: true}, {}}
	if !slices.Equal(got, want) || garbage != 7 {
		t.Errorf("got %v and %d garbage, want %v and 7", got, garbage, want)
	}
}

func TestGIAIWorkedValue(t *testing.T) {
	const text = "3474257BF40000000000162E"
	tag, ok := parseGIAI(text)
	if want := (giai{filter: 3, partition: 5, prefix: 614141, reference: 5678}); !ok || tag != want || tag.hex() != text {
		t.Errorf("got %+v, written as %s", tag, tag.hex())
	}
}

func TestTags(t *testing.T) {
	text := "58315946\r\n518008430010\n" + strings.ToLower(string(TagLine("218124712173"))) +
		giai{filter: 1, partition: 1, prefix: 73500538500, reference: 2335249561341}.hex() + "\n" +
		// A wrong check digit, a tag that is no wagon's, a third side, and a partition that does not exist.
		"21661490\n3474257BF40000000000162E\n" + giai{partition: 5, reference: 3218124712173}.hex() + "\n347C257BF40000000000162E\n"
	got, garbage := drain(t, text, ReadTag)
	if want := []rail.Number{"58315946", "518008430010", "218124712173", "335249561341"}; !slices.Equal(got, want) || garbage != 4 {
		t.Errorf("got %v and %d garbage, want %v and 4", got, garbage, want)
	}
}

func TestToledoStatusBits(t *testing.T) {
	for frame, want := range map[string]Weight{
		"\x02\x2a\x30 092400000000\r":       {92400, true},
		"\x02\x29\x30   9240     0\r":       {92400, true},
		"\x02\x2c\x30 009240000000\r":       {92.4, true},
		"\x02\x2a\x31 069000023400\r":       {92400, true},
		"\x02\x2a\x32 000020000000\r":       {-20, true},
		"\x02\x2a\x20 100000000000\r":       {45359.237, true},
		"\x02\x2a\x34 092400000000\r":       {92400, false},
		"\x02\x2a\x38 092400000000\r":       {92400, false},
		"\x02\x2a\x70 092400000000\r":       {92400, false},
		"\x82\xaa\x30 092400000000\x8d":     {92400, true},
		"\x0212\x02\x0a\x10 092400000000\r": {92400, true},
	} {
		got, _ := drain(t, frame, toledo)
		if len(got) != 1 || math.Abs(got[0].Gross-want.Gross) > 1e-6 || got[0].Stable != want.Stable {
			t.Errorf("%q gives %v, want %v", frame, got, want)
		}
	}
}

func TestToledoChecksumCatchesAWrongDigit(t *testing.T) {
	// The bytes before the checksum add up to 0x2d8, whose low seven bits lack 0x28.
	const frame = "\x02\x2a\x30 092400000000\r\x28"
	got, garbage := drain(t, strings.Replace(frame, "9", "8", 1)+frame, toledoSum)
	if !slices.Equal(got, []Weight{{92400, true}}) || garbage == 0 {
		t.Errorf("got %v and %d garbage", got, garbage)
	}
}

func TestTensoWorkedValues(t *testing.T) {
	if got := TensoRequest(1); string(got) != "\xff\x01\xc3\xe3\xff\xff" || tensoCRC([]byte{1, 0xc2}) != 0x8a {
		t.Errorf("the request is % x", got)
	}
	corrupt := Weight{500, true}.Tenso(1)
	corrupt[4]++
	text := slices.Concat(TensoRequest(1), tensoFrame(1, 0xc3, 0x51, 0x02, 0x00, 0x91), corrupt, Weight{7, true}.Tenso(2),
		tensoFrame(1, 0xc3, 0x0a, 0, 0, 0x10), tensoFrame(1, 0xc3, 0x00, 0x24, 0x09, 0x18))
	got, garbage := drain(t, string(text), tenso)
	if want := []Weight{{-25.1, true}, {92400, false}}; !slices.Equal(got, want) || garbage != 3 {
		t.Errorf("got %v and %d garbage, want %v and 3", got, garbage, want)
	}
}

func TestTensoStuffsADelimiterInsideAFrame(t *testing.T) {
	stuffed := 0
	for kg := range 2000 {
		weight := Weight{float64(kg), true}
		stuffed += bytes.Count(weight.Tenso(1), []byte{0xff, 0xfe})
		if got, _ := drain(t, string(weight.Tenso(1)), tenso); !slices.Equal(got, []Weight{weight}) {
			t.Fatalf("%v comes back as %v", weight, got)
		}
	}
	if stuffed == 0 {
		t.Error("no frame needed stuffing")
	}
}

func TestPictures(t *testing.T) {
	deep := image.NewGray16(image.Rect(0, 0, 40, 32))
	deep.Pix[2], deep.Pix[3] = 0x6e, 0x14
	shallow := "P5 # by hand\n32 32\n255\n\x00\x07" + strings.Repeat("\x09", 32*32-2)
	got, garbage := drain(t, "P5\n99999 99999\n255\nP5 40"+string(PGM(deep))+shallow, ReadPGM)
	if len(got) != 2 || garbage != 2 {
		t.Fatalf("got %d pictures and %d garbage", len(got), garbage)
	}
	if !bytes.Equal(got[0].Pix, deep.Pix) || got[1].Gray16At(1, 0).Y != 7 || got[1].Gray16At(31, 31).Y != 9 {
		t.Error("the pixels changed")
	}
}

func FuzzLines(f *testing.F) {
	f.Add("10 5250000\n58315946\r\n")
	f.Add(string(TagLine("218124712173")))
	f.Fuzz(func(t *testing.T, noise string) {
		tags, _ := drain(t, noise+"\n58315946\n", ReadTag)
		inputs, _ := drain(t, noise+"\n01\n", twoChannels)
		if tags[len(tags)-1] != "58315946" || inputs[len(inputs)-1] != (Inputs{Bits: 2}) {
			t.Errorf("after the noise came %v and %v", tags, inputs)
		}
	})
}

func FuzzScales(f *testing.F) {
	want := Weight{92400, true}
	f.Add(string(want.Toledo(true)[:9]))
	f.Add(string(want.Tenso(1)[:5]))
	f.Fuzz(func(t *testing.T, noise string) {
		// Noise may spoil the frame that follows it, but not the next.
		check := func(frame []byte, read func(*bufio.Reader) (Weight, error)) {
			if got, _ := drain(t, noise+strings.Repeat(string(frame), 2), read); len(got) == 0 || got[len(got)-1] != want {
				t.Errorf("after the noise, % x gives %v", frame, got)
			}
		}
		check(want.Toledo(false), toledo)
		check(want.Toledo(true), toledoSum)
		check(want.Tenso(1), tenso)
	})
}

func FuzzPictures(f *testing.F) {
	f.Add("P5 #\n32 32 255\n" + strings.Repeat("x", 1024))
	f.Fuzz(func(t *testing.T, text string) {
		pictures, _ := drain(t, text, ReadPGM)
		for _, picture := range pictures {
			if pixels := picture.Rect.Dx() * picture.Rect.Dy(); pixels > len(text) {
				t.Errorf("%d pixels came of %d bytes", pixels, len(text))
			}
		}
	})
}
