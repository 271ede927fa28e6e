#include "certmdp/formats/npz/zip_archive.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <numeric>

#include "certmdp/support/errors.hpp"
#include "certmdp/support/limits.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

// Offsets are those of PKWARE's APPNOTE, section 4.3.

std::string_view slice(std::string_view bytes, std::uint64_t offset, std::uint64_t size) {
  if (offset > bytes.size() || size > bytes.size() - offset) {
    refuse("the archive is damaged or cut short");
  }
  return bytes.substr(offset, size);
}

struct Member {
  std::string_view name;
  std::uint64_t method;
  std::uint64_t checksum;
  std::uint64_t size;
  std::uint64_t packed_size;
  std::uint64_t header_offset;
};

/// A field that is all ones has its real value in the Zip64 record among the extra fields.
void read_wide_fields(std::string_view extra, Member& member) {
  for (std::uint64_t at = 0; at + 4 <= extra.size(); at += 4 + little_endian(extra, at + 2, 2)) {
    std::uint64_t next = at + 4;
    for (std::uint64_t* field : {&member.size, &member.packed_size, &member.header_offset}) {
      if (little_endian(extra, at, 2) == 1 && *field == 0xffffffffU) {
        *field = little_endian(extra, std::exchange(next, next + 8), 8);
      }
    }
  }
}

std::vector<Member> read_directory(std::string_view archive) {
  const std::size_t end = archive.rfind("PK\x05\x06");
  const std::string_view record = slice(archive, end, 22);
  std::vector<Member> members;
  std::uint64_t total = 0;
  for (std::uint64_t at = little_endian(record, 16, 4); members.size() < little_endian(record, 10, 2);) {
    const std::string_view entry = slice(archive, at, 46);
    const std::string_view name = slice(archive, at + 46, little_endian(entry, 28, 2));
    const std::string_view extra = slice(archive, at + 46 + name.size(), little_endian(entry, 30, 2));
    Member member{name,
                  little_endian(entry, 10, 2),
                  little_endian(entry, 16, 4),
                  little_endian(entry, 24, 4),
                  little_endian(entry, 20, 4),
                  little_endian(entry, 42, 4)};
    read_wide_fields(extra, member);
    if (member.size > limits::kUnpackedBytes || (total += member.size) > limits::kUnpackedBytes) {
      refuse("the archive unpacks to more than the limit of {} MiB", limits::kUnpackedBytes >> 20U);
    }
    members.push_back(member);
    at += 46 + name.size() + extra.size() + little_endian(entry, 32, 2);
  }
  return members;
}

std::string inflated(std::string_view packed, std::uint64_t size) {
  constexpr std::uint64_t kBestRatio = 1040;  // Deflate cannot pack tighter, so a larger claim is false.
  std::string bytes(std::min(size, kBestRatio * packed.size()), '\0');
  z_stream stream{};
  stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = static_cast<uInt>(bytes.size());
  if (inflateInit2(&stream, -MAX_WBITS) != Z_OK) {
    throw std::bad_alloc();
  }
  inflate(&stream, Z_FINISH);  // The size and the checksum show any failure.
  bytes.resize(stream.total_out);
  inflateEnd(&stream);
  return bytes;
}

}  // namespace

std::uint64_t little_endian(std::string_view bytes, std::uint64_t offset, std::size_t size) {
  const std::string_view field = slice(bytes, offset, size);
  return std::accumulate(field.rbegin(), field.rend(), std::uint64_t{0},
                         [](std::uint64_t value, unsigned char byte) { return (value << 8U) | byte; });
}

std::vector<std::pair<std::string, std::string>> unzip(std::string_view archive) {
  std::vector<std::pair<std::string, std::string>> files;
  for (const Member& member : read_directory(archive)) {
    const std::string_view header = slice(archive, member.header_offset, 30);
    const std::string_view packed =
        slice(archive, member.header_offset + 30 + little_endian(header, 26, 2) + little_endian(header, 28, 2),
              member.packed_size);
    if (member.method != 0 && member.method != Z_DEFLATED) {
      refuse("{} is packed by a method other than NumPy's", excerpt(member.name));
    }
    std::string bytes = member.method == 0 ? std::string(packed) : inflated(packed, member.size);
    if (bytes.size() != member.size ||
        crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()) != member.checksum) {
      refuse("{} is damaged: its size or checksum is wrong", excerpt(member.name));
    }
    files.emplace_back(member.name, std::move(bytes));
  }
  return files;
}

}  // namespace certmdp
