#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <systemc>
#include <type_traits>
#include <utility>

#include "models/config/config_error.h"
#include "models/systemc/core_module.h"

namespace fftsim {

/// The type that `verilator --sc --pins-bv 2` gives a port of so many bits.
template <int Width>
using PortBits = std::conditional_t<Width == 1, bool, sc_dt::sc_bv<Width>>;

/// The widths of the RTL's ports of these names, which an export's datasheet lists.
template <int InData, int OutData, int OutUser, int CfgAddr = 1, int CfgData = 1>
struct AxiWidths {
  static constexpr int kInData = InData;
  static constexpr int kOutData = OutData;
  static constexpr int kOutUser = OutUser;
  static constexpr int kCfgAddr = CfgAddr;
  static constexpr int kCfgData = CfgData;
};

/// The ports that only a core which takes a stream has, with a bit for each byte.
template <class Widths, bool IsStream>
struct KeepPorts {};

template <class Widths>
struct KeepPorts<Widths, true> {
  sc_core::sc_in<PortBits<Widths::kInData / 8>> s_axis_tkeep{"s_axis_tkeep"};
  sc_core::sc_out<PortBits<Widths::kOutData / 8>> m_axis_tkeep{"m_axis_tkeep"};
};

/// Likewise for a core that takes the settings of each frame.
template <bool TakesSettings>
struct UserPorts {};

template <>
struct UserPorts<true> {
  sc_core::sc_in<PortBits<64>> s_axis_tuser{"s_axis_tuser"};
  sc_core::sc_out<bool> settings_error{"settings_error"};
};

/// A core's model behind the very ports of its RTL, so that it and the Verilated RTL can take each
/// other's place.
///
///     using Datapath = parallel::Datapath<WideLanes<8>>;
///     AxiCore<Datapath, AxiWidths<256, 256, 7, 3, 3>> fft("fft", Datapath(parallel::Config{}));
///     fft.s_axis_tdata(samples);    // sc_signal<sc_bv<256>>
template <class Datapath, class Widths>
class AxiCore : public sc_core::sc_module,
                public KeepPorts<Widths, kIsStream<Datapath>>,
                public UserPorts<kTakesSettings<Datapath>> {
 public:
  SC_HAS_PROCESS(AxiCore);

  sc_core::sc_in<bool> aclk{"aclk"};
  sc_core::sc_in<bool> aresetn{"aresetn"};
  sc_core::sc_in<PortBits<Widths::kInData>> s_axis_tdata{"s_axis_tdata"};
  sc_core::sc_in<bool> s_axis_tvalid{"s_axis_tvalid"};
  sc_core::sc_out<bool> s_axis_tready{"s_axis_tready"};
  sc_core::sc_in<bool> s_axis_tlast{"s_axis_tlast"};
  sc_core::sc_out<PortBits<Widths::kOutData>> m_axis_tdata{"m_axis_tdata"};
  sc_core::sc_out<bool> m_axis_tvalid{"m_axis_tvalid"};
  sc_core::sc_in<bool> m_axis_tready{"m_axis_tready"};
  sc_core::sc_out<bool> m_axis_tlast{"m_axis_tlast"};
  sc_core::sc_out<PortBits<Widths::kOutUser>> m_axis_tuser{"m_axis_tuser"};
  sc_core::sc_out<bool> tlast_error{"tlast_error"};
  sc_core::sc_in<bool> cfg_valid{"cfg_valid"};
  sc_core::sc_out<bool> cfg_ready{"cfg_ready"};
  sc_core::sc_in<PortBits<Widths::kCfgAddr>> cfg_addr{"cfg_addr"};
  sc_core::sc_in<PortBits<Widths::kCfgData>> cfg_data{"cfg_data"};
  sc_core::sc_in<bool> cfg_commit{"cfg_commit"};

  /// Throws ConfigError, which gives the right widths, unless `Widths` are those of `datapath`.
  AxiCore(const sc_core::sc_module_name& name, Datapath datapath)
      : sc_module(name),
        core_("core", std::move(datapath)),
        in_bits_(widths_of("s_axis").bits),
        index_bits_(widths_of("m_axis_label").bits) {
    check_widths();
    core_.aclk(aclk);
    core_.aresetn(aresetn);
    core_.s_axis(s_axis_);
    core_.s_axis_tlast(s_axis_tlast);
    core_.s_axis_tready(s_axis_tready);
    core_.m_axis(m_axis_);
    core_.m_axis_label(label_);
    core_.m_axis_tready(m_axis_tready);
    core_.tlast_error(tlast_error);
    core_.cfg(cfg_);
    core_.cfg_ready(cfg_ready);
    if constexpr (kIsStream<Datapath>) {
      core_.s_axis_tkeep(in_lanes_);
      core_.m_axis_tkeep(out_lanes_);
    }
    if constexpr (kTakesSettings<Datapath>) {
      core_.s_axis_tuser(settings_);
      core_.settings_error(this->settings_error);
    }
    SC_METHOD(unpack);
    sensitive << s_axis_tdata << s_axis_tvalid << cfg_valid << cfg_addr << cfg_data << cfg_commit;
    if constexpr (kIsStream<Datapath>) sensitive << this->s_axis_tkeep;
    if constexpr (kTakesSettings<Datapath>) sensitive << this->s_axis_tuser;
    SC_METHOD(pack);
    sensitive << m_axis_ << label_ << out_lanes_;
  }

  /// For its `trace` and its registers.
  CoreModule<Datapath>& core() { return core_; }

 private:
  using Lanes = typename Datapath::Lanes;
  static constexpr int kLanes = Lanes::kLanes;
  // Of a component with its padding.
  static constexpr int kInPart = Widths::kInData / (2 * kLanes);
  static constexpr int kOutPart = Widths::kOutData / (2 * kLanes);

  static std::uint64_t number(bool bit) { return bit ? 1 : 0; }
  static std::uint64_t number(const sc_dt::sc_bv_base& bits) { return bits.to_uint64(); }

  PortName widths_of(const std::string& port) const {
    for (const Terminal& terminal : core_.terminals()) {
      if (terminal.name.name == port) return terminal.name;
    }
    return {};
  }

  void check_widths() const {
    const auto data = [](int bits) { return 2 * kLanes * ((bits + 7) / 8 * 8); };
    const auto text = [](int in, int out, int user, int address, int word) {
      return "AxiWidths<" + std::to_string(in) + ", " + std::to_string(out) + ", " +
             std::to_string(user) + ", " + std::to_string(address) + ", " + std::to_string(word) +
             ">";
    };
    const PortName label = widths_of("m_axis_label");
    const PortName table = widths_of("cfg");
    const std::string right =
        text(data(in_bits_), data(widths_of("m_axis").bits), label.more_bits + 1 + label.bits,
             std::max(1, table.bits), std::max(1, table.more_bits));
    if (right != text(Widths::kInData, Widths::kOutData, Widths::kOutUser, Widths::kCfgAddr,
                      Widths::kCfgData)) {
      throw ConfigError("widths", "this core's ports have other widths; use " + right);
    }
  }

  /// The bits that pad a component are ignored, and a lane's lowest byte speaks for the others.
  void unpack() {
    const auto parts = [&](int which) {
      return Lanes::generate([&](int lane) {
        const int low = (2 * lane + which) * kInPart;
        const auto bits = s_axis_tdata.read().range(low + in_bits_ - 1, low).to_uint64();
        return static_cast<std::int64_t>(bits << (64 - in_bits_)) >> (64 - in_bits_);
      });
    };
    s_axis_.write({{parts(0), parts(1)}, s_axis_tvalid.read(), false});
    cfg_.write({number(cfg_data.read()), static_cast<std::uint32_t>(number(cfg_addr.read())),
                cfg_valid.read(), cfg_commit.read()});
    if constexpr (kTakesSettings<Datapath>) settings_.write(number(this->s_axis_tuser.read()));
    if constexpr (kIsStream<Datapath>) {
      std::uint32_t lanes = 0;
      for (int lane = 0; lane < kLanes; ++lane)
        lanes |= this->s_axis_tkeep.read()[lane * kInPart / 4].to_bool() ? 1U << lane : 0;
      in_lanes_.write(lanes);
    }
  }

  void pack() {
    const Beat<Lanes>& beat = m_axis_.read();
    PortBits<Widths::kOutData> data;
    for (int part = 0; part < 2 * kLanes; ++part) {
      const std::int64_t word = (part % 2 == 0 ? beat.data.re : beat.data.im)[part / 2];
      data.range((part + 1) * kOutPart - 1, part * kOutPart) = word;
    }
    m_axis_tdata.write(data);
    m_axis_tvalid.write(beat.valid);
    m_axis_tlast.write(label_.read().last);
    const BeatLabel& label = label_.read();
    m_axis_tuser.write((2 * label.exponent + number(beat.overflow)) << index_bits_ | label.index);
    if constexpr (kIsStream<Datapath>) {
      PortBits<Widths::kOutData / 8> bytes;
      for (int byte = 0; byte < bytes.length(); ++byte)
        bytes[byte] = (out_lanes_.read() >> 4 * byte / kOutPart & 1) != 0;
      this->m_axis_tkeep.write(bytes);
    }
  }

  CoreModule<Datapath> core_;
  int in_bits_;
  int index_bits_;
  Wire<std::uint64_t> settings_{"settings"};
  Wire<Beat<Lanes>> s_axis_{"s_axis"};
  Wire<Beat<Lanes>> m_axis_{"m_axis"};
  Wire<BeatLabel> label_{"m_axis_label"};
  Wire<TableWrite> cfg_{"cfg"};
  Wire<std::uint32_t> in_lanes_{"s_axis_lanes"};
  Wire<std::uint32_t> out_lanes_{"m_axis_lanes"};
};

}  // namespace fftsim
