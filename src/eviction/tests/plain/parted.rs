//! The twins of the policies that split the cache into parts.

use super::{DELETE, Request};

/// Oldest first.
type List = Vec<Request>;

fn space(list: &List) -> f64 {
    list.iter().map(|entry| entry.1).sum()
}

fn has(list: &List, item: usize) -> bool {
    list.iter().any(|entry| entry.0 == item)
}

fn take(list: &mut List, item: usize) -> Option<Request> {
    list.iter().position(|entry| entry.0 == item).map(|place| list.remove(place))
}

pub fn arc_by_bytes(requests: &[Request], capacity: f64) -> usize {
    let [mut t1, mut t2, mut b1, mut b2] = [const { List::new() }; 4];
    let (mut target, mut misses) = (0.0f64, 0);
    for &(item, size) in requests {
        let cached = take(&mut t1, item).or_else(|| take(&mut t2, item));
        if size == DELETE || cached.is_some() {
            t2.extend(cached.filter(|_| size != DELETE));
            continue;
        }
        misses += 1;
        if size > capacity {
            continue;
        }
        let step = |other: &List, own: &List| {
            if space(own) > 0.0 { (space(other) / space(own)).max(1.0) } else { 1.0 }
        };
        let (up, down) = (step(&b2, &b1), step(&b1, &b2));
        let (in_b1, in_b2) = (take(&mut b1, item).is_some(), take(&mut b2, item).is_some());
        target = (target
            + if in_b1 {
                up
            } else if in_b2 {
                -down
            } else {
                0.0
            })
        .clamp(0.0, capacity);
        while space(&t1) + space(&t2) + size > capacity {
            if !in_b1 && !in_b2 && space(&t1) + space(&b1) + size > capacity {
                if b1.is_empty() {
                    t1.remove(0);
                    continue;
                }
                b1.remove(0);
            } else if !in_b1
                && !in_b2
                && !b2.is_empty()
                && [&t1, &t2, &b1, &b2].map(space).iter().sum::<f64>() >= 2.0 * capacity
            {
                b2.remove(0);
            }
            if t2.is_empty() || (!t1.is_empty() && (space(&t1) > target || (in_b2 && space(&t1) == target))) {
                b1.push(t1.remove(0));
            } else {
                b2.push(t2.remove(0));
            }
        }
        if in_b1 || in_b2 { &mut t2 } else { &mut t1 }.push((item, size));
    }
    misses
}

pub fn slru(requests: &[Request], capacity: f64) -> usize {
    let mut segments = vec![List::new(); (capacity as usize).clamp(1, 4)];
    let (top, share, mut misses) = (segments.len() - 1, (capacity / segments.len() as f64).floor(), 0);
    let share_of = |level| if level == 0 { capacity - share * top as f64 } else { share };
    let mut has_been_full = false;
    for &(item, size) in requests {
        match (0..=top).find_map(|level| Some((level, take(&mut segments[level], item)?))) {
            _ if size == DELETE => {}
            Some((level, entry)) if level == top => segments[top].push(entry),
            Some((level, entry)) => {
                segments[level + 1].push(entry);
                for level in (0..=level + 1).rev() {
                    if space(&segments[level]) <= share_of(level) || (level == 0 && !has_been_full) {
                        break;
                    }
                    while space(&segments[level]) > share_of(level) {
                        let sunk = segments[level].remove(0);
                        if level > 0 {
                            segments[level - 1].push(sunk);
                        }
                    }
                }
            }
            None if size > capacity => misses += 1,
            None => {
                misses += 1;
                has_been_full |= segments.iter().map(space).sum::<f64>() + size > capacity;
                if has_been_full && size > share {
                    continue;
                }
                while segments.iter().map(space).sum::<f64>() + size > capacity {
                    segments.iter_mut().find(|segment| !segment.is_empty()).unwrap().remove(0);
                }
                let level =
                    (0..=top).find(|&level| space(&segments[level]) + size <= share_of(level)).unwrap_or(0);
                segments[level].push((item, size));
            }
        }
    }
    misses
}

pub fn two_q(requests: &[Request], capacity: f64, by_size: bool) -> usize {
    let [mut new, mut main, mut ghosts] = [const { List::new() }; 3];
    let (quarter, mut misses, mut has_been_full) = ((capacity / 4.0).floor(), 0, false);
    for &(item, size) in requests {
        if size == DELETE {
            take(&mut new, item).or_else(|| take(&mut main, item));
        } else if let Some(entry) = take(&mut main, item) {
            main.push(entry);
        } else if !has(&new, item) {
            misses += 1;
            has_been_full |= size <= capacity && space(&new) + space(&main) + size > capacity;
            if size > if by_size && has_been_full { quarter } else { capacity } {
                continue;
            }
            let was_ghost = take(&mut ghosts, item).is_some();
            while space(&new) + space(&main) + size > capacity {
                if space(&new) <= quarter && !main.is_empty() {
                    main.remove(0);
                    continue;
                }
                ghosts.push(new.remove(0));
                while space(&ghosts) > (capacity / 2.0).floor() {
                    ghosts.remove(0);
                }
            }
            if was_ghost { &mut main } else { &mut new }.push((item, size));
            while space(&main) > capacity - quarter {
                main.remove(0);
            }
        }
    }
    misses
}

pub fn lirs(requests: &[Request], capacity: f64) -> usize {
    let [mut stack, mut hot, mut cold, mut ghosts] = [const { List::new() }; 4];
    let (cold_share, mut misses) = ((capacity / 100.0).floor().max(1.0).min(capacity), 0);
    let prune = |stack: &mut List, hot: &List, ghosts: &mut List| {
        while stack.first().is_some_and(|bottom| !has(hot, bottom.0)) {
            take(ghosts, stack.remove(0).0);
        }
    };
    let limit = |stack: &mut List, ghosts: &mut List| {
        while space(stack) > 2.0 * capacity && !ghosts.is_empty() {
            take(stack, ghosts.remove(0).0);
        }
    };
    for &(item, size) in requests {
        let cached = hot.iter().chain(&cold).copied().find(|entry| entry.0 == item);
        if size == DELETE {
            if cached.is_some() {
                [&mut stack, &mut hot, &mut cold]
                    .into_iter()
                    .for_each(|list| list.retain(|entry| entry.0 != item));
                prune(&mut stack, &hot, &mut ghosts);
            }
            continue;
        }
        misses += usize::from(cached.is_none());
        let entry = cached.unwrap_or((item, size));
        if cached.is_none() && size > capacity {
            continue;
        }
        let was_in_stack = take(&mut stack, item).is_some();
        stack.push(entry);
        if !has(&hot, item) {
            take(&mut cold, item).or_else(|| take(&mut ghosts, item));
            let heats = was_in_stack || (cached.is_none() && space(&hot) + size <= capacity - cold_share);
            if heats { &mut hot } else { &mut cold }.push(entry);
            while space(&hot) > capacity - cold_share {
                cold.extend(take(&mut hot, stack.remove(0).0));
                prune(&mut stack, &hot, &mut ghosts);
            }
        }
        prune(&mut stack, &hot, &mut ghosts);
        if cached.is_none() || !was_in_stack {
            limit(&mut stack, &mut ghosts);
        }
        while space(&hot) + space(&cold) > capacity {
            ghosts.extend(Some(cold.remove(0)).filter(|victim| has(&stack, victim.0)));
            limit(&mut stack, &mut ghosts);
        }
    }
    misses
}

pub fn w_tinylfu(requests: &[Request], capacity: f64) -> usize {
    let [mut window, mut probation, mut protected] = [const { List::new() }; 3];
    let window_share = (capacity / 100.0).floor().max(1.0).min(capacity);
    let (main, mut counts, mut traffic, mut misses) = (capacity - window_share, [0u32; 64], 0.0, 0);
    for &(item, size) in requests {
        let in_window = take(&mut window, item);
        let in_main = take(&mut probation, item).or_else(|| take(&mut protected, item));
        let is_miss = size != DELETE && in_window.or(in_main).is_none();
        misses += usize::from(is_miss);
        if size == DELETE || (is_miss && size > capacity) {
            continue;
        }
        if in_window.is_none() {
            counts[item] += 1;
            traffic += size;
        }
        if traffic >= 12.0 * capacity {
            (counts, traffic) = (counts.map(|count| count / 2), 0.0);
        }
        protected.extend(in_main);
        while space(&protected) > (main * 0.8).floor() {
            probation.push(protected.remove(0));
        }
        window.extend(if is_miss { Some((item, size)) } else { in_window });
        while is_miss && space(&window) > window_share {
            let used = space(&probation) + space(&protected);
            if used + window[0].1 <= main {
                probation.push(window.remove(0));
            } else if used + space(&window) <= capacity {
                break;
            } else {
                let next = if probation.is_empty() { &mut protected } else { &mut probation };
                if next.first().is_some_and(|victim| counts[window[0].0] > counts[victim.0]) {
                    next
                } else {
                    &mut window
                }
                .remove(0);
            }
        }
    }
    misses
}
