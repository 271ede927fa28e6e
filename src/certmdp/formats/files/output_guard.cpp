#include "certmdp/formats/files/output_guard.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <sstream>
#include <utility>

#include "certmdp/formats/files/input_file.hpp"
#include "certmdp/formats/files/output_target.hpp"
#include "certmdp/support/errors.hpp"
#include "certmdp/support/indices.hpp"
#include "certmdp/support/text.hpp"

namespace certmdp {
namespace {

using FileId = std::pair<dev_t, ino_t>;

/// Only a regular file has anything to lose.
std::optional<FileId> file_id(const std::filesystem::path& path, std::optional<int> descriptor = {}) {
  struct stat status {};
  const int failure = descriptor ? fstat(*descriptor, &status) : stat(path.c_str(), &status);
  return failure == 0 && S_ISREG(status.st_mode) ? std::optional(FileId{status.st_dev, status.st_ino}) : std::nullopt;
}

}  // namespace

struct OutputGuard::Record {
  struct Input {
    std::string name;
    FileId id;
  };

  struct Output {
    Output(const std::filesystem::path& path, std::string own_name, std::string own_content = {})
        : target(path),
          id(file_id(target.path, target.descriptor)),
          name(std::move(own_name)),
          content(std::move(own_content)) {}

    /// Streams only add to one another. A file also clashes with one that needs it as a folder.
    [[nodiscard]] bool clashes_with(const Output& other) const {
      if (id && id == other.id) {
        return !target.is_stream || !other.target.is_stream;
      }
      const auto [own, others] = std::ranges::mismatch(target.path, other.target.path);
      return !target.is_stream && !other.target.is_stream &&
             (own == target.path.end() || others == other.target.path.end());
    }

    [[noreturn]] void refuse_to_share(const Output& other) const {
      refuse("{} and {} are in the same place, so one would be lost; give each its own", other.name, name);
    }

    [[noreturn]] void refuse_to_destroy(const Input& input) const {
      refuse("{} would overwrite what this run reads ({}); no output may replace the model's own file or another input",
             name, input.name);
    }

    OutputTarget target;
    std::optional<FileId> id;
    std::string name;
    std::string content;
  };

  std::vector<Input> inputs;
  std::vector<Output> outputs;
};

namespace {

using GuardedInput = OutputGuard::Record::Input;
using GuardedOutput = OutputGuard::Record::Output;

thread_local OutputGuard::Record* guarded_files = nullptr;

const GuardedInput* input_with(const std::optional<FileId>& id) {
  if (guarded_files == nullptr || !id) {
    return nullptr;
  }
  const auto found = std::ranges::find(guarded_files->inputs, *id, &GuardedInput::id);
  return found == guarded_files->inputs.end() ? nullptr : &*found;
}

}  // namespace

OutputGuard::OutputGuard() : record_(std::make_unique<Record>()), outer_(std::exchange(guarded_files, record_.get())) {}

OutputGuard::~OutputGuard() { guarded_files = outer_; }

void note_input(const std::string& path) {
  const std::optional<FileId> id = file_id(path, path == "-" ? std::optional(STDIN_FILENO) : std::nullopt);
  if (guarded_files == nullptr || !id) {
    return;
  }
  guarded_files->inputs.push_back({path == "-" ? kStandardInput : printable(path), *id});
  for (const GuardedOutput& output : guarded_files->outputs) {
    if (output.id == id) {
      output.refuse_to_destroy(guarded_files->inputs.back());
    }
  }
}

bool is_input(const std::filesystem::path& path) { return input_with(file_id(path)) != nullptr; }

void reserve_output(const std::filesystem::path& path, const std::string& name, const std::string& content) {
  if (guarded_files == nullptr) {
    return;
  }
  GuardedOutput output(path, name, content);
  if (const GuardedInput* const input = input_with(output.id); input != nullptr) {
    output.refuse_to_destroy(*input);
  }
  for (const GuardedOutput& other : guarded_files->outputs) {
    if (output.clashes_with(other) && (content.empty() || content != other.content)) {
      output.refuse_to_share(other);
    }
  }
  guarded_files->outputs.push_back(std::move(output));
}

std::vector<const OutputFile*> files_to_write(const std::vector<OutputFile>& files) {
  std::vector<GuardedOutput> outputs;
  outputs.reserve(files.size());
  std::vector<const OutputFile*> needed;
  for (const OutputFile& file : files) {
    const GuardedOutput& output = outputs.emplace_back(file.path, printable(file.path.string()));
    const GuardedInput* const input = input_with(output.id);
    if (input != nullptr && bytes_on_disk(output.target.path) != file.bytes) {
      output.refuse_to_destroy(*input);
    }
    bool is_needed = input == nullptr;
    for (const std::size_t earlier : indices(outputs.size() - 1)) {
      if (output.clashes_with(outputs[earlier])) {
        is_needed = false;
        if (file.bytes != files[earlier].bytes) {
          output.refuse_to_share(outputs[earlier]);
        }
      }
    }
    if (is_needed) {
      needed.push_back(&file);
    }
  }
  return needed;
}

std::optional<std::string> bytes_on_disk(const std::filesystem::path& path) {
  std::ostringstream bytes;
  const bool is_read = file_id(path) && bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return is_read ? std::optional(std::move(bytes).str()) : std::nullopt;
}

}  // namespace certmdp
