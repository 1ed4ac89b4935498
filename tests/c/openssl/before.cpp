// The header compiles before OpenSSL's, as C++17.
#include <decimated_homotopy.h>

#include <openssl/dh.h>

int main() {
    constexpr dh_options options = DH_OPTIONS_INIT;
    return options.struct_size == sizeof options && options.algorithm == DH_ALGORITHM_AUTO ? 0 : 1;
}
