#include <stdbool.h>
#include <stddef.h>

bool has_aa(unsigned char first, unsigned char rest);
size_t words_and_numbers(void);

int main(void) { return !(has_aa('a', 'b') && !has_aa('b', 'b') && words_and_numbers() == 5); }
