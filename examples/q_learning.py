"""Q-learning on a slippery Gymnasium grid, with a goal in LTL. `ltlcheck prob` then judges the learnt policy.

Needs `pip install gymnasium`. The reward and its two discounts are those of Bozkurt, Wang, Zavlanos and Pajic
(ICRA 2020): as they approach 1, the value of a state approaches the probability of the goal.
"""

import random
import shutil
import subprocess
import sysconfig
import tempfile
from collections import defaultdict
from pathlib import Path

import gymnasium
from gymnasium.envs.toy_text import FrozenLakeEnv

import ltl2dra

GOAL = "G !hole & F(key & F G meadow)"
GRID = [
    "mmmm",
    ".H..",
    "....",
    "S..k",
]
NAMES = {"m": "meadow", "H": "hole", "k": "key"}
LETTERS = [frozenset({NAMES[cell]} if cell in NAMES else ()) for cell in "".join(GRID)]
MOVES = 4

EPISODES, HORIZON = 3000, 150
DISCOUNT, REWARDED_DISCOUNT = 0.999, 0.9
EXPLORATION = 0.2

#: A cell of the grid, and a state of the automaton that has not read that cell yet.
State = tuple[int, int]

lake = FrozenLakeEnv(desc=["".join(cell if cell in "SH" else "F" for cell in row) for row in GRID], is_slippery=True)
# With epsilon, the automaton's only choices are its jumps. Each is one more action of the learner.
automaton = ltl2dra.translate(GOAL, type="ldba", epsilon=True)
START: State = ("".join(GRID).index("S"), automaton.initial)


def actions(state: State) -> list[tuple[int, int]]:
    """Each is a move, and the state of the automaton to make it from: the present one, or that after a jump."""
    return [(move, origin) for origin in [state[1], *automaton.jumps(state[1])] for move in range(MOVES)]


def learn(seed: int) -> dict[State, tuple[int, int]]:
    """The greedy policy after Q-learning on the product of the grid and the automaton."""
    chance = random.Random(seed)
    env: gymnasium.Env[int, int] = lake
    env.reset(seed=seed)
    values: defaultdict[tuple[State, tuple[int, int]], float] = defaultdict(float)

    def best(state: State) -> tuple[int, int]:
        return max(actions(state), key=lambda action: (values[state, action], chance.random()))

    for episode in range(EPISODES):
        rate = 0.3 * (1 - episode / EPISODES)
        state = (env.reset()[0], automaton.initial)
        for _ in range(HORIZON):
            action = chance.choice(actions(state)) if chance.random() < EXPLORATION else best(state)
            step = automaton.step(action[1], LETTERS[state[0]])
            if step is None:
                values[state, action] = 0
                break
            following = (env.step(action[0])[0], step.state)
            discount = REWARDED_DISCOUNT if step.marks else DISCOUNT
            reward = 1 - REWARDED_DISCOUNT if step.marks else 0
            target = reward + discount * values[following, best(following)]
            values[state, action] += rate * (target - values[state, action])
            state = following
    return {(cell, own): best((cell, own)) for cell in range(len(LETTERS)) for own in range(automaton.states)}


def export(policy: dict[State, tuple[int, int]], path: Path) -> None:
    """Writes the Markov chain of the grid under the policy, in PRISM's format."""
    numbers = {state: i for i, state in enumerate(policy)}
    rows: defaultdict[tuple[int, int], float] = defaultdict(float)
    for state, (move, origin) in policy.items():
        step = automaton.step(origin, LETTERS[state[0]])
        for probability, cell, _, _ in lake.P[state[0]][move]:
            rows[numbers[state], numbers[cell, step.state if step else origin]] += probability
    path.write_text(f"{len(numbers)} {len(rows)}\n" + "".join(f"{s} {t} {p}\n" for (s, t), p in rows.items()))

    labels = ["init", *NAMES.values()]
    lines = [" ".join(f'{i}="{name}"' for i, name in enumerate(labels))]
    for state, number in numbers.items():
        holding = [*LETTERS[state[0]], *(["init"] if state == START else [])]
        lines.append(f"{number}: {' '.join(str(labels.index(name)) for name in holding)}")
    path.with_suffix(".lab").write_text("\n".join(lines) + "\n")


def judge(policy: dict[State, tuple[int, int]]) -> str:
    """The probability of the goal. It is worked out from the formula, and not from the automaton that was learnt on."""
    ltlcheck = shutil.which("ltlcheck", path=sysconfig.get_path("scripts")) or "ltlcheck"
    with tempfile.TemporaryDirectory() as folder:
        export(policy, Path(folder, "policy.tra"))
        command = [ltlcheck, "prob", "--syntax", "spot", "policy.tra", GOAL]
        return subprocess.check_output(command, cwd=folder, text=True).strip()


if __name__ == "__main__":
    learnt = learn(seed=1)
    print("a random policy:", judge({state: random.Random(repr(state)).choice(actions(state)) for state in learnt}))
    print("the learnt policy:", judge(learnt))
