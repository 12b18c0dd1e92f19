# shellcheck shell=bash
# A train's way through an installed station and post. The caller defines as_station and as_post,
# which run wagongate with their arguments, and works in a folder that the post can read.

start_station() {
	step "serve"
	as_station serve --listen 127.0.0.1:0 --web 127.0.0.1:0 >station.log 2>&1 &
	station=$!
	broker=$(await $station station.log 'nats://[0-9.:]+')
	desk=$(await $station station.log 'http://[0-9.:]+')
}

stop_station() {
	kill $station
	wait $station || fail "the station did not stop cleanly: $(tail station.log)"
}

# pass_train expects a train in ./train, as simulate_train leaves it.
pass_train() {
	step "capture, add-list, trains, verify and the sign-in page"
	expect 'The station has train' as_post capture train/a.mp4 --station-url "$broker"
	expect . as_station trains add-list train/list.txt --station-url "$broker"
	expect reconciled as_station trains
	expect '"discrepancies":\[\]' as_station trains --json
	expect 'All is as it was signed' as_station verify
	expect_sign_in_page "$desk"
}

simulate_train() {
	step "simulate"
	"$1" simulate --out train --wagons 3 --clean --speed 40 --width 960 --fps 15
	chmod -R a+rX train
}
