#include <stdbool.h>
#include <stddef.h>

bool has_aa(unsigned char first, unsigned char rest);
size_t words_and_numbers(void);

/* The prebuilt `core` refers to this, though a library that aborts on panic never calls it. */
void rust_eh_personality(void) {}

int main(void) { return !(has_aa('a', 'b') && !has_aa('b', 'b') && words_and_numbers() == 5); }
