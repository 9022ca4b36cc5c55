package org.dimwire.mqtt;

import com.grack.nanojson.JsonObject;
import com.grack.nanojson.JsonParser;
import com.grack.nanojson.JsonParserException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dimwire.api.Brightness;
import org.dimwire.api.Light;
import org.dimwire.api.Pattern;
import org.dimwire.api.units.Current;
import org.dimwire.support.Text;

/**
 * What a payload on a light's command topic asks for.
 *
 * @param target the level to go to; empty to stay, or with no pattern to end the running effect
 * @param transition how long to take, when there is no pattern
 * @param pattern what to play from there
 */
record Command(Optional<Brightness> target, Duration transition, Optional<Pattern> pattern) {
    static final int MOST_BYTES = 1024;
    static final List<String> EFFECTS = Stream.concat(
                    Stream.of(Payloads.NO_EFFECT), Pattern.builtIn().stream().map(Pattern::name))
            .toList();

    private static final List<String> FIELDS =
            List.of("state", "brightness", "milliamps", "transition", "flash", "effect");
    private static final int DAY_SECONDS = 86_400;
    private static final int MOST_MILLIAMPS = 100_000;
    private static final Duration HALF_FLASH = Duration.ofMillis(250);

    /** Throws an {@link IllegalArgumentException} that says what is allowed, unless all of the payload is right. */
    static Command parse(byte[] payload) {
        JsonObject json = object(payload);
        Optional<Brightness> level = level(json);
        Optional<Brightness> state = word(json, "state", List.of("ON", "OFF")).map(Brightness::parse);
        Optional<String> effect = word(json, "effect", EFFECTS);
        Optional<Pattern> flash = number(json, "flash", DAY_SECONDS).map(Command::flash);
        double seconds = number(json, "transition", DAY_SECONDS).orElse(0.0);
        if (level.isEmpty() && state.isEmpty() && effect.isEmpty() && flash.isEmpty()) {
            throw new IllegalArgumentException(
                    "it asks for nothing: give state, brightness, milliamps, flash or effect");
        }
        boolean off = Stream.of(state, level).anyMatch(Optional.of(Brightness.OFF)::equals);
        Optional<Pattern> pattern = flash.or(() -> Pattern.builtIn().stream()
                .filter(known -> !off && effect.equals(Optional.of(known.name())))
                .findFirst());
        // Home Assistant sends ON with every flash, and expects the light back as it was, even if that is off.
        Optional<Brightness> target =
                off ? Optional.of(Brightness.OFF) : flash.isPresent() ? level : level.or(() -> state);
        return new Command(target, Duration.ofNanos(Math.round(seconds * 1e9)), pattern);
    }

    /** This command in place of one that was never carried out, with the level that it would have found. */
    Command replacing(Command skipped) {
        boolean relative = target.isEmpty()
                || (target.equals(Optional.of(Brightness.ON)) && !skipped.target.equals(Optional.of(Brightness.OFF)));
        return relative ? new Command(skipped.target.or(() -> target), transition, pattern) : this;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the listener hears how an effect ends
    void applyTo(Light light) {
        if (pattern.isPresent()) {
            target.ifPresent(light::set);
            light.play(pattern.get());
        } else if (target.isEmpty()) {
            light.stop();
        } else if (transition.isZero()) {
            light.set(target.get());
        } else {
            light.fade(target.get(), transition);
        }
    }

    private static JsonObject object(byte[] payload) {
        if (payload.length > MOST_BYTES) {
            throw new IllegalArgumentException("it is longer than " + MOST_BYTES + " bytes");
        }
        String text = new String(payload, StandardCharsets.UTF_8).replaceFirst("^\uFEFF", "");
        JsonObject json;
        try {
            json = JsonParser.object().from(text);
        } catch (JsonParserException | RuntimeException malformed) {
            throw new IllegalArgumentException(
                    Text.quote(text) + " is not a JSON object such as {\"state\":\"ON\",\"brightness\":128}",
                    malformed);
        }
        for (String field : json.keySet()) {
            if (!FIELDS.contains(field)) {
                throw new IllegalArgumentException(Text.quote(field) + " is not " + Text.either(FIELDS));
            }
        }
        return json;
    }

    private static Optional<Brightness> level(JsonObject json) {
        if (json.has("brightness") && json.has("milliamps")) {
            throw new IllegalArgumentException("give brightness or milliamps, not both");
        }
        Optional<Brightness> share = number(json, "brightness", Payloads.FULL_BRIGHTNESS)
                .map(value -> value == 0 ? Brightness.OFF : Brightness.percent(value * 100 / Payloads.FULL_BRIGHTNESS));
        return share.or(() -> number(json, "milliamps", MOST_MILLIAMPS)
                .map(value -> value == 0 ? Brightness.OFF : Brightness.of(Current.milliamps(Math.max(value, 1e-6)))));
    }

    private static Pattern flash(double seconds) {
        long rounds = Math.round(seconds * 1000 / (2 * HALF_FLASH.toMillis()));
        return new Pattern("flash", Pattern.blink(HALF_FLASH, HALF_FLASH).steps(), (int) Math.max(1, rounds));
    }

    private static Optional<Double> number(JsonObject json, String field, int most) {
        if (!json.has(field)) {
            return Optional.empty();
        }
        if (json.get(field) instanceof Number number && number.doubleValue() >= 0 && number.doubleValue() <= most) {
            return Optional.of(number.doubleValue());
        }
        throw wrong(json, field, "a number from 0 to " + most);
    }

    private static Optional<String> word(JsonObject json, String field, List<String> choices) {
        if (!json.has(field)) {
            return Optional.empty();
        }
        return Optional.of(choices.stream()
                .filter(choice -> json.get(field) instanceof String text && choice.equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> wrong(json, field, Text.either(choices))));
    }

    private static IllegalArgumentException wrong(JsonObject json, String field, String allowed) {
        Object value = json.get(field);
        String shown = value instanceof String text ? '"' + text + '"' : String.valueOf(value);
        return new IllegalArgumentException(field + ": " + Text.quote(shown) + " is not " + allowed);
    }
}
