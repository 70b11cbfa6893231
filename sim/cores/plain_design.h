#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "sim/cores/core.h"

namespace fftsim {

/// A design with no table to load, whose three descriptions follow from its `Config` by the
/// functions in that type's namespace.
template <class Config>
class PlainDesign : public Design {
 public:
  explicit PlainDesign(Config config) : config_(std::move(config)) {}

  std::vector<Reconfiguration> reconfigurations() const override { return {}; }
  std::unique_ptr<Reference> reference() const override { return make_reference(config_); }
  std::unique_ptr<SteppedModel> fast_model() const override { return make_fast_model(config_); }
  std::unique_ptr<SystemcModel> systemc_model() const override {
    return make_systemc_model(config_);
  }
  RtlTop rtl() const override { return rtl_top(config_); }

 protected:
  Config config_;
};

}  // namespace fftsim
