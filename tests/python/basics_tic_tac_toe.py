board = list(range(1, 10))
WINS = [(0,1,2),(3,4,5),(6,7,8),(0,3,6),(1,4,7),(2,5,8),(0,4,8),(2,4,6)]

def draw():
    for r in range(0, 9, 3):
        print(" %s | %s | %s" % tuple(board[r:r+3]))
        if r < 6: print("---+---+---")

player = "X"
winner = False
while not winner and any(type(c) is int for c in board):
    try:
        move = int(input(player + " moves: "))
        board[board.index(move)] = player
    except:
        print("Can't go there")
        continue
    for a, b, c in WINS:
        if board[a] == board[b] == board[c]:
            winner = player
    player = "O" if player == "X" else "X"
draw()
print(winner, "wins")
