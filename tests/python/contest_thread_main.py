import sys, threading
def main():
    n, m = map(int, input().split())
    adj = {i: [] for i in range(1, n + 1)}
    for _ in range(m):
        a, b = map(int, input().split())
        adj[a] += b,
    class Found(Exception): pass
    state, path = {}, []
    def dfs(u):
        state[u] = "open"; path.append(u)
        for v in adj[u]:
            if state.get(v) == "open": raise Found(path[path.index(v):] + [v])
            if v not in state: dfs(v)
        state[path.pop()] = "done"
    try:
        for u in adj:
            u in state or dfs(u)
    except Found as f:
        cyc, = f.args
        print(len(cyc)); print(*cyc)
    else:
        print("IMPOSSIBLE")
if __name__ == "__main__":
    sys.setrecursionlimit(1 << 20)
    threading.stack_size(1 << 26)
    t = threading.Thread(target=main)
    t.start()
    t.join()
