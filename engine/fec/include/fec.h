/* libfec's Reed-Solomon interface, as libreedbed-fec and libreedbed-fec-karn provide it.
 *
 * A word is k message symbols and then nroots parity symbols, n = 2^symsize - 1 - pad in all.
 * Any number of threads may call these functions at once, with one handle or many.
 *
 * A decoder corrects `data` in place and returns a count, or returns -1 and changes nothing.
 * `eras_pos` holds `no_eras` erased positions and has room for nroots entries, or is NULL if
 * there are none. On success it receives one position for each symbol counted.
 *
 *                         a position is         the count is
 *   libreedbed-fec        an index into data    the symbols changed
 *   libreedbed-fec-karn   that index + pad      those and the intact erasures; 0 for a codeword
 */
#ifndef REEDBED_FEC_H
#define REEDBED_FEC_H

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* The code over GF(2^symsize), modulo the primitive polynomial gfpoly, whose generator has the
 * roots alpha^(prim * (fcr + i)) for i < nroots. NULL if there is no such code, or no memory. */
void* init_rs_char(int symsize, int gfpoly, int fcr, int prim, int nroots, int pad);
void encode_rs_char(void* rs, unsigned char* data, unsigned char* parity);
int decode_rs_char(void* rs, unsigned char* data, int* eras_pos, int no_eras);
void free_rs_char(void* rs);

/* The same, where symsize may be above 8. */
void* init_rs_int(int symsize, int gfpoly, int fcr, int prim, int nroots, int pad);
void encode_rs_int(void* rs, unsigned int* data, unsigned int* parity);
int decode_rs_int(void* rs, unsigned int* data, int* eras_pos, int no_eras);
void free_rs_int(void* rs);

/* The CCSDS (255,223) code in the conventional basis, with pad from 0 to 222. */
void encode_rs_8(unsigned char* data, unsigned char* parity, int pad);
int decode_rs_8(unsigned char* data, int* eras_pos, int no_eras, int pad);

/* The same in the dual basis. */
void encode_rs_ccsds(unsigned char* data, unsigned char* parity, int pad);
int decode_rs_ccsds(unsigned char* data, int* eras_pos, int no_eras, int pad);

extern unsigned char Taltab[];         /* 256 entries: conventional to dual */
extern unsigned char Tal1tab[];        /* 256: dual to conventional */
extern unsigned char CCSDS_alpha_to[]; /* 256: the powers of alpha, then 0 */
extern unsigned char CCSDS_index_of[]; /* 256: logarithms, with 255 for 0 */
extern unsigned char CCSDS_poly[];     /* 33: logarithms of the generator's coefficients */

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
