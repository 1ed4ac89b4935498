/* OpenSSL has names that start with dh_ and DH_ too. The header compiles after it, as C99. */
#include <openssl/dh.h>

#include <decimated_homotopy.h>

int main(void) {
    dh_options options = DH_OPTIONS_INIT;
    return options.struct_size == sizeof options && options.algorithm == DH_ALGORITHM_AUTO ? 0 : 1;
}
