package org.dimwire.core.state;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.dimwire.core.config.Claim;
import org.dimwire.core.config.Problem;

/**
 * The pure function that decides which device may hold which {@link Claim}s.
 *
 * <p>A device is promised the claims that it aims for, unless another device will keep one of them. If a device holds a
 * claim that is promised to another device, it must release that claim first. It takes its own new claims later, once
 * all of them are free. This one rule lets any number of devices swap their pins or names.
 */
public final class Allocation {
    /**
     * What one device holds and wants.
     *
     * @param device how a message names the device
     * @param aim the claims that other devices should leave to this device, which are usually its first choice
     * @param choices the sets of claims that the device could work with now, the best first
     */
    public record Bid(String device, Set<Claim> aim, List<Set<Claim>> choices, Set<Claim> held) {
        /** Every claim that the device holds or could want, as a new set. */
        public Set<Claim> mentioned() {
            Set<Claim> all = new HashSet<>(aim);
            choices.forEach(all::addAll);
            all.addAll(held);
            return all;
        }
    }

    /**
     * What one device shall hold next.
     *
     * @param obstacle why the device does not get the claims that it aims for. The problem has the status
     *     {@code WAITING} if the device will get them as soon as other devices have released them.
     */
    public record Grant(Set<Claim> claims, Optional<Problem> obstacle) {}

    private final Map<Claim, Bid> holders = new HashMap<>();
    private final Map<Claim, Bid> promised = new HashMap<>();
    private final Map<Bid, Problem> refused = new HashMap<>();

    private Allocation() {}

    /**
     * Returns a grant for each bid, in order. If two devices aim for the same free claim, a device that can use it now
     * wins over a device that cannot, and otherwise the earlier bid wins.
     */
    public static List<Grant> of(List<Bid> bids) {
        Allocation allocation = new Allocation();
        bids.forEach(bid -> bid.held().forEach(claim -> allocation.holders.put(claim, bid)));
        // A refused device keeps its claims, so a device that was promised one of them must be refused too. Repeat
        // until a round refuses no further device.
        int refusals;
        do {
            refusals = allocation.refused.size();
            allocation.promised.clear();
            bids.stream()
                    .sorted(Comparator.comparing(bid -> !bid.choices().contains(bid.aim())))
                    .forEachOrdered(allocation::promiseOrRefuse);
        } while (allocation.refused.size() > refusals);
        return bids.stream().map(allocation::grant).toList();
    }

    /**
     * Says which other device has one of the claims. Names are checked before lines, so that a duplicate of a device is
     * told that its name is taken.
     */
    public static Optional<Problem> conflict(Set<Claim> claims, Function<Claim, Optional<Bid>> rival) {
        return claims.stream()
                .sorted()
                .flatMap(claim -> rival.apply(claim).stream().map(bid -> Problem.taken(claim, bid.device())))
                .findFirst();
    }

    private void promiseOrRefuse(Bid bid) {
        conflict(
                        bid.aim(),
                        claim -> otherOwner(holders, claim, bid)
                                .filter(holder -> refused.containsKey(holder)
                                        || holder.aim().contains(claim))
                                .or(() -> otherOwner(promised, claim, bid)))
                .ifPresent(problem -> refused.putIfAbsent(bid, problem));
        if (!refused.containsKey(bid)) {
            bid.aim().forEach(claim -> promised.put(claim, bid));
        }
    }

    private Grant grant(Bid bid) {
        Function<Claim, Optional<Bid>> rival =
                claim -> otherOwner(holders, claim, bid).or(() -> otherOwner(promised, claim, bid));
        Set<Claim> kept = new HashSet<>(bid.held());
        boolean givesWay = kept.removeIf(claim -> rival.apply(claim).isPresent());
        Set<Claim> claims = bid.choices().stream()
                .filter(choice -> !givesWay && conflict(choice, rival).isEmpty())
                .findFirst()
                .orElse(kept);
        if (claims.containsAll(bid.aim())) {
            return new Grant(claims, Optional.empty());
        }
        String reason = conflict(bid.aim(), rival).map(Problem::reason).orElse("it is making way for another device");
        return new Grant(claims, Optional.of(refused.getOrDefault(bid, Problem.waiting(reason))));
    }

    private static Optional<Bid> otherOwner(Map<Claim, Bid> owners, Claim claim, Bid bid) {
        return Optional.ofNullable(owners.get(claim)).filter(owner -> !owner.equals(bid));
    }
}
