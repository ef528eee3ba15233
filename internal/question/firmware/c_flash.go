package firmware

import (
	"fmt"
	"strings"
)

// An AVR reads flash and RAM with different instructions, and an ordinary pointer does not
// say which it points to. So a table in flash that is read as a plain array gives whatever
// RAM holds at the same address. Each language has its own way to prevent that.
//
//   - GNU C has the address space __flash. It lets a pointer lose that in silence, so the
//     header makes the loss an error.
//   - C++ has none. There the table is seen as an array of the same layout, whose members
//     read themselves from flash when they are converted to integers. They cannot be
//     copied, so none is ever in RAM. Their addresses are the true ones, as pgm_read_word
//     and memcpy_P need.
//   - ISO C has neither. There the array is behind a function that it is an error to call,
//     which leaves only sizeof.

// defineInFlash defines an array of the struct tag, which on an AVR is in flash, and a
// function that reads one entry. The comment describes an entry.
func (h *header) defineInFlash(tag, array string, columns []column, comment func(entry int) string) {
	var members strings.Builder
	for _, c := range columns {
		fmt.Fprintf(&members, "\t%s_member<%s> %s;\n", array, c.cType(), c.member())
	}
	names := strings.NewReplacer("$PREFIX", h.prefix, "$array", array, "$tag", tag, "$members", members.String())
	h.body.WriteString(names.Replace(flashDeclaration))
	h.initialise(columns, comment)
	h.body.WriteString(names.Replace(flashReaders))
}

const flashDeclaration = `#ifdef __AVR__
#include <avr/pgmspace.h>
#define $PREFIX_PLACE PROGMEM
#else
#define $PREFIX_PLACE
#endif
#if defined(__FLASH) && !defined(__cplusplus) && !defined(__STRICT_ANSI__)
#define $PREFIX_SPACE __flash
#define $PREFIX_DATA $array
#elif defined(__AVR__)
#define $PREFIX_SPACE
#define $PREFIX_DATA $array_data
#else
#define $PREFIX_SPACE
#define $PREFIX_DATA $array
#endif

static const $PREFIX_SPACE struct $tag $PREFIX_DATA[$PREFIX_LEVELS] $PREFIX_PLACE`

const flashReaders = `
/* Returns a copy of an entry, in any dialect of C or C++. */
static inline struct $tag $array_entry(unsigned index) {
#ifdef __AVR__
	struct $tag entry;
	memcpy_P(&entry, (const void *)(uintptr_t)&$PREFIX_DATA[index], sizeof entry);
	return entry;
#else
	return $array[index];
#endif
}

/* On an AVR, $array[i] reads from flash, or else does not compile. */
#if defined(__AVR__) && defined(__cplusplus)
#include <string.h>
extern "C++" {
template <typename T> class $array_member {
	T value;
	$array_member(const $array_member &); /* in place of auto, name the type; for printf, cast */
public:
	operator T() const {
		return sizeof(T) == 1 ? pgm_read_byte(this) : sizeof(T) == 2 ? pgm_read_word(this) : pgm_read_dword(this);
	}
};
struct $array_row {
$members	operator $tag() const {
		$tag entry;
		memcpy_P(&entry, this, sizeof entry);
		return entry;
	}
};
inline void *memcpy(void *to, const $array_row *from, size_t size) { return memcpy_P(to, from, size); }
template <typename T> void *memcpy(void *to, const $array_member<T> *from, size_t size) { return memcpy_P(to, from, size); }
static const $array_row (&$array)[$PREFIX_LEVELS] __attribute__((unused)) =
	*static_cast<const $array_row (*)[$PREFIX_LEVELS]>(static_cast<const void *>($array_data));
}
#elif defined(__FLASH) && !defined(__STRICT_ANSI__)
/* A pointer to an entry is a const __flash struct $tag *, which memcpy_P may take too. */
#pragma GCC diagnostic error "-Waddr-space-convert"
#ifndef memcpy_P
#define memcpy_P(to, from, size) memcpy_P(to, (const void *)(uintptr_t)(from), size)
#endif
#elif defined(__AVR__)
extern const struct $tag (*$array_in_flash(void))[$PREFIX_LEVELS]
	__attribute__((error("ISO C cannot index flash: use $array_entry(i), or -std=gnu99")));
#define $array (*$array_in_flash())
#endif
`
