#include "certmdp/formats/files/compressed_file.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <memory>

#include "certmdp/support/errors.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

constexpr std::string_view kGzipMark = "\x1f\x8b";

/// Zeros pad an archive to whole blocks, and an editor or `echo` adds a line end. Neither can be lost data.
std::string_view without_padding(std::string_view bytes) {
  using namespace std::string_view_literals;
  return bytes.substr(std::min(bytes.find_first_not_of("\0 \t\r\n"sv), bytes.size()));
}

/// Calls `take(block)` with the contents of each gzip member in turn.
template <typename Take>
void inflate_gzip(std::string_view packed, Take take) {
  constexpr int kWithGzipHeader = MAX_WBITS + 16;
  z_stream stream{};
  if (inflateInit2(&stream, kWithGzipHeader) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());
  std::array<char, 1 << 16> block{};
  for (bool is_finished = false; !is_finished;) {
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = static_cast<uInt>(block.size());
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) {
      refuse("the gzip data is damaged or cut short");
    }
    take(std::string_view(block.data(), block.size() - stream.avail_out));
    if (status == Z_STREAM_END) {
      const std::string_view rest = without_padding(packed.substr(packed.size() - stream.avail_in));
      is_finished = rest.empty();
      if (!is_finished && !rest.starts_with(kGzipMark)) {
        refuse("the file is damaged: what follows its gzip data, from byte {} on, is not compressed",
               packed.size() - rest.size() + 1);
      }
      inflateReset(&stream);
      stream.next_in = reinterpret_cast<const Bytef*>(rest.data());
      stream.avail_in = static_cast<uInt>(rest.size());
    }
  }
}

/// The first pass only measures: the size that a gzip file states is that of its last member, modulo 2^32.
std::string gunzipped(std::string_view packed) {
  std::size_t size = 0;
  inflate_gzip(packed, [&](std::string_view block) {
    size += block.size();
    if (size > limits::kFileBytes) {
      refuse("the file unpacks to more than the limit of {} MiB", limits::kFileBytes >> 20U);
    }
  });
  std::string bytes;
  bytes.reserve(size);
  inflate_gzip(packed, [&](std::string_view block) { bytes += block; });
  return bytes;
}

// The fields of a header in POSIX's ustar format.
constexpr std::size_t kTarBlock = 512;
constexpr std::size_t kTarNameLength = 100;
constexpr std::size_t kTarSizeAt = 124;
constexpr std::size_t kTarSizeLength = 12;
constexpr std::size_t kTarTypeAt = 156;
constexpr std::size_t kTarMarkAt = 257;

bool is_tar(std::string_view bytes) {
  using namespace std::string_view_literals;
  return bytes.size() >= kTarBlock &&
         (bytes.substr(kTarMarkAt).starts_with("ustar\0"sv) || bytes.substr(kTarMarkAt).starts_with("ustar  \0"sv));
}

std::string only_file_in_tar(std::string_view archive) {
  std::vector<std::string_view> files;
  while (is_tar(archive)) {
    const std::string_view digits = trimmed(archive.substr(kTarSizeAt, kTarSizeLength));
    std::size_t size = 0;
    if (std::from_chars(digits.data(), digits.data() + digits.size(), size, 8).ec != std::errc() ||
        size > archive.size() - kTarBlock) {
      refuse("the tar archive is damaged or cut short");
    }
    if (archive.substr(0, kTarNameLength).starts_with("index.json")) {
      refuse("this looks like a UMB model, which cannot be read; export it from Storm or PRISM as .drn or .tra");
    }
    if (archive[kTarTypeAt] == '0' || archive[kTarTypeAt] == '\0') {
      files.push_back(archive.substr(kTarBlock, size));
    }
    const std::size_t blocks = 1 + (size + kTarBlock - 1) / kTarBlock;
    archive.remove_prefix(std::min(blocks * kTarBlock, archive.size()));
  }
  if (!without_padding(archive).empty()) {
    refuse("the tar archive is damaged, or other data follows its end");
  }
  if (files.size() != 1) {
    refuse("this is a tar archive of {} files; unpack it with `tar -xf`, and name the one to read", files.size());
  }
  return std::string(files.front());
}

}  // namespace

std::optional<InputFile> unpacked(const InputFile& file) {
  if (!file.bytes.starts_with(kGzipMark) && !is_tar(file.bytes)) {
    return std::nullopt;
  }
  InputFile inner{file.name, file.bytes.starts_with(kGzipMark) ? gunzipped(file.bytes) : file.bytes};
  if (is_tar(inner.bytes)) {
    inner.bytes = only_file_in_tar(inner.bytes);
  }
  if (inner.bytes.starts_with(kGzipMark)) {
    refuse("the file is compressed twice; unpack it once with gunzip");
  }
  if (ending_of(inner.name) == ".gz") {
    inner.name.resize(inner.name.rfind('.'));
  }
  return inner;
}

}  // namespace certmdp
