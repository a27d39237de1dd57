#include "workload.hpp"

#include <reedbed/code.hpp>

#include <map>
#include <memory>

namespace reedbed::bench {
namespace {

Sample make_sample(const Subject& subject, std::size_t words) {
  if (subject.peer) return Libfec(*subject.peer).sample(words);
  const Code code(subject.spec, "threads=1");
  Sample sample = Sample::of_messages(code.length(), code.dimension(), code.field_size(), words);
  Batch batch(sample, code.symbol_bytes(), 1);
  code.encode(batch.messages(0, words), batch.words(0, words));
  sample.codewords = batch.symbols();
  return sample;
}

// The steps that are the same for every codec.
Trial start_trial(const Workload& workload, const std::shared_ptr<Batch>& batch) {
  const std::optional<Damage> damage = workload.damage;
  return {workload.words,
          [=] { damage ? batch->damage(*damage) : batch->wipe(); },
          {},
          [=] { return batch->words_are_right() && (!damage || batch->counts_are_right()); }};
}

}  // namespace

Subject headline() {
  return {"ccsds:basis=conventional", {{LibfecCode::Calls::kFixed8, 255, 223, 0x187, 112, 11}}};
}

const Sample& sample_for(const Workload& workload) {
  static std::map<std::pair<std::string, std::size_t>, Sample> samples;
  Sample& sample = samples[{workload.subject.spec, workload.words}];
  if (sample.messages.empty()) sample = make_sample(workload.subject, workload.words);
  return sample;
}

Trial reedbed_trial(const Workload& workload, const std::string& options) {
  const Code code(workload.subject.spec, options + "," + workload.options);
  const auto batch =
      std::make_shared<Batch>(sample_for(workload), code.symbol_bytes(), code.interleave());
  Trial trial = start_trial(workload, batch);
  trial.call = [=, step = workload.words_per_call, decodes = workload.damage.has_value()] {
    for (std::size_t word = 0; word < batch->size(); word += step) {
      if (decodes) {
        (void)code.decode(batch->words(word, step),
                          {batch->erased(word, step), batch->counts(word, step)});
      } else {
        code.encode(batch->messages(word, step), batch->words(word, step));
      }
    }
  };
  return trial;
}

Trial libfec_trial(const Workload& workload) {
  const auto peer = std::make_shared<Libfec>(workload.subject.peer.value());
  const auto batch = std::make_shared<Batch>(sample_for(workload), peer->symbol_bytes(), 1);
  Trial trial = start_trial(workload, batch);
  if (workload.damage) {
    trial.prepare = [=, damage = trial.prepare] {
      damage();
      peer->prepare_decode(*batch);
    };
    trial.call = [=] { peer->decode(*batch); };
  } else {
    trial.prepare = [=] { peer->prepare_encode(*batch); };
    trial.call = [=] { peer->encode(*batch); };
  }
  return trial;
}

}  // namespace reedbed::bench
