// What outside tools have made, kept for later runs. Several processes can share it.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace fftsim {

/// Every file that goes into one product, by its name in the folder where that is made.
using BuildInputs = std::map<std::string, std::string>;

/// Writes them into `folder`. Throws SystemError.
void write_inputs(const BuildInputs& inputs, const std::filesystem::path& folder);

/// 32 hexadecimal digits that change with the text, or with any of the inputs.
std::string digest(std::string_view text, const BuildInputs& inputs = {});

/// $XDG_CACHE_HOME/fftsim. Throws SystemError.
std::filesystem::path cache_folder();

/// Has `build(folder)` make the file `product` in a scratch folder, and moves that to `target`,
/// unless it is there and whole. A lock makes other processes wait for the result rather than
/// repeat it. The file ends in a seal, which a linker or a loader ignores. Throws SystemError.
void make_once(const std::filesystem::path& target, const std::string& product,
               const std::function<void(const std::filesystem::path&)>& build);

/// What `make_once` has made, without its seal; nothing if it is missing, cut off or damaged.
std::optional<std::string> read_sealed(const std::filesystem::path& target);

}  // namespace fftsim
