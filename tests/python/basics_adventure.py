rooms = {
    'Hall': {'south': 'Kitchen', 'east': 'Study', 'item': 'key'},
    'Kitchen': {'north': 'Hall', 'monster': {'name': 'rat', 'hp': 7}},
    'Study': {'west': 'Hall', 'item': 'sword', 'locked': True},
}
here, bag = 'Hall', []
playing = True
while playing:
    room = rooms[here]
    print('You are in the ' + here, '| bag :', str(bag))
    match input('>').lower().split():
        case ['go', way] if way in room:
            if rooms[room[way]].get('locked') and 'key' not in bag:
                print("Locked.")
            else:
                here = room[way]
        case ['get' | 'take', thing] if room.get('item') == thing:
            bag += [room.pop('item')]
        case ['hit', *_] if 'monster' in room:
            room['monster']['hp'] -= 5 if 'sword' in bag else 0.5
            print(room['monster'])
            playing = room['monster']['hp'] > 0
        case _:
            print("You can't.")
