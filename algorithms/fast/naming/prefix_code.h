/* A prefix code for a string's symbols that keeps their order, and gives short codewords to the
 * frequent ones. The coded suffixes then sort as the suffixes do, and a key of a given size holds
 * more of their symbols. In a text of words and blanks, it holds two or three times as many.
 *
 * Only symbols wider than a byte are coded. A plain key of bytes is a single load and holds about
 * six of them, so coding those costs more time than it saves. */
#ifndef SACA_FAST_NAMING_PREFIX_CODE_H
#define SACA_FAST_NAMING_PREFIX_CODE_H

#include "fast/scan.h"

/* | the codeword, from the highest bit down | zeros | its length: LENGTH_BITS | */
typedef uint32_t BORROWED codeword;

enum {
    LENGTH_BITS = 6,
    LONGEST_CODEWORD = 32 - LENGTH_BITS
};

/* Makes the codeword of each symbol, in `memory`. Symbol 0 gets only zero bits. *code is null if a
 * code would not pay. */
int WIDTH(fast_make_code)(const level *lv, arena *memory, const codeword **code);

/* Stores the first 63 bits of the coded suffix at each of `count` > 0 rising positions, from one
 * batch of a scan. Zeros follow the end of the text. */
void WIDTH(fast_encode_suffixes)(const level *lv, const codeword *code, const index_t *positions,
                                 ptrdiff_t count, word_t *keys);

#endif
